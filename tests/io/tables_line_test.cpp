// A measured line: which columns make it, whether it fits the box, and its order.
#include "io/tables_support.hpp"

namespace {

std::string crater_table(const std::vector<double>& xs, double scale = 1) {
  std::string text = "x,y\n";
  for (const double x : xs) {
    text += exact_text(scale * x) + "," + exact_text(scale * crater_height(x)) + "\n";
  }
  return text;
}

}  // namespace

TEST_CASE("The line of equal area is read where a table has it, unless the other is chosen") {
  const std::string both = "x,y,error,y_area,error_area\n0,2.4,0.1,2.2,0.3";
  CHECK(read_line({}, both, "").y[0] == 2.2);
  CHECK(read_line({}, both, "").error[0] == 0.3);
  CHECK(read_line(case_of({.true_line = LineKind::half}), both, "").y[0] == 2.4);
  CHECK(read_line(case_of({.true_line = LineKind::half}), both, "").error[0] == 0.1);
  CHECK(read_line({}, "X,Y,Y Area\n0,2.4,2.2", "").y[0] == 2.2);
  CHECK(std::isnan(read_line({}, "x,y,error (%)\n0,2.4,5", "").error[0]));
  CHECK(read_line({}, "x,y_area\n0,2.2", "").y[0] == 2.2);
  CHECK(read_line({}, "x,y,y_area\n0,2.4,NA", "").y[0] == 2.4);
  CHECK(LineTrial(both, "y=4").line.error[0] == 0.3);
}

TEST_CASE("A line is of a run if its table is laid out as one, whichever columns are read") {
  const std::string run = "x,y,error,y_area,error_area\n0,2.4,0.1,2.2,0.3";
  for (const char* columns : {"", "y=y", "x=1,y=2", "y=4,error=none"})
    CHECK(LineTrial(run, columns).line.is_of_a_run);
  CHECK(read_line(case_of({.true_line = LineKind::half}), run, "").is_of_a_run);
  CHECK_FALSE(read_line({}, "x,y_area,error_area\n0,2,0.1", "").is_of_a_run);
  CHECK_FALSE(read_line({}, "x,y,y_area,error\n0,2,2,0.1", "").is_of_a_run);
  CHECK_FALSE(
      read_line({.columns = "y_area=3,error_area=4"}, "x,y,a,b\n0,2,2,0.1", "").is_of_a_run);
}

TEST_CASE("A negative error is refused, and columns that are not used are named") {
  const std::string bytes = "x,y,error,sigma\n0.5,2,0,0.2\n1,3,-1,0.2";
  CHECK(has(line_refusal(bytes), "t.csv:3: column error: an error cannot be negative"));
  CHECK(has(line_refusal(bytes), "--columns error=none"));
  const LineTrial without(bytes, "error=none");
  CHECK(without.is_right());
  CHECK(without.line.error.array().isNaN().all());
  CHECK(has(without.note, "columns not used: 3 'error', 4 'sigma'"));
  CHECK(LineTrial("x,y,error\n0.5,2,1\n0.7,NaN,-1\n1,3,1").is_right());

  CHECK(
      has(LineTrial("x,y,error,y_area,error_area\n0,2,1,2,1").note, "not used: 2 'y', 3 'error'"));
  const LineTrial pixels("x [mm],y [mm],error [px]\n5,20,1", "", "mm");
  CHECK(std::isnan(pixels.line.error[0]));
  CHECK(has(pixels.note, "no error from column 3 'error [px]'"));
}

TEST_CASE("A line in other units or in no clear order is refused, and a column keeps its order") {
  CHECK(has(line_refusal(crater_table({0, 1, 2}, 0.01)), "does not span the box"));
  CHECK(has(line_refusal(crater_table({0}, 0.01)), "--table-unit m"));
  CHECK(has(line_refusal(crater_table({0, 1, 2}, 10)), "--table-unit mm"));
  CHECK(has(line_refusal("x [px],y [px]\n0,2"),
            "t.csv:1: column x: efs cannot convert the unit 'px'"));
  CHECK(has(line_refusal("x,y\n0,2\n0.2,2\n1,2\n0.1,3\n0.3,3\n1,3"),
            "t.csv:5: the line turns back in row 4"));
  CHECK(read_line({}, crater_table({0.2, 0.5, 0.9}), "").x.size() == 3);

  const MeanSurface column = read_line(
      {}, "x,y\n.25,4\n.2,3.5\n.22,3\n.6,2.5\n2,2.5\n-.25,4\n-.2,3.5\n-.22,3\n-.6,2.5\n-2,2.5", "");
  CHECK(column.x.head(3) == Eigen::Vector3d(0.25, 0.2, 0.22));
}

TEST_CASE("A line that keeps away from the pool's depth draws a warning") {
  CHECK(LineTrial(crater_table({0, 1, 2})).warning.empty());
  CHECK(LineTrial("x,y\n0,1.6").warning.empty());  // the floor of a deep crater
  CHECK(has(LineTrial("x,y\n0,1.8\n1,1.5\n2,1.4").warning, "y points up"));
  CHECK(has(LineTrial(crater_table({0, 1, 2}, 1 / 2.54)).warning, "the unit"));
}

TEST_CASE("Repeats keep all their rows in any order, and a measured column may be narrow") {
  Fields rows{"0,2.0", "0,2.0", "0,2.3", "2,2.7"};
  do {
    CHECK_THAT(read_line({}, "x,y\n" + joined(rows, "\n"), "").y.sum(), WithinAbs(9, 1e-14));
  } while (std::ranges::next_permutation(rows).found);
  const std::vector<double> xs{0, 0.25, 0.5, 1, 1.5, 1.9};
  const MeanSurface repeats =
      read_line({}, crater_table(xs) + crater_table(xs, 1.04) + crater_table(xs, 0.96), "");
  CHECK(repeats.x.size() == 18);
  CHECK(std::is_sorted(repeats.x.begin(), repeats.x.end()));

  const std::string column = ".25,4\n.2,3.8\n.19,3.5\n.22,3.1\n";
  CHECK(read_line({}, "x,y\n" + column, "").y[3] == 3.1);
  CHECK(read_line({}, "x,y\n" + column + column, "").y[4] == 4);
  CHECK(has(line_refusal("x,y [cm]\n0,2\n0.02,2.7"), "--table-unit"));
}
