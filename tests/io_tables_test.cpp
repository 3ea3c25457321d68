// Tables that come in from other programs, and numbers as text.
#include <clocale>

#include "io/input/columns.hpp"
#include "io/output/statistics_table.hpp"
#include "scoring/score.hpp"
#include "support.hpp"

namespace {

/// Each moment is linear in x and y. F is even in x, and so is every moment with an even power of
/// u.
double linear_moment(int m, double x, double y) {
  const bool odd = m == 1 || m == 5 || m == 7 || m == 10;
  return odd ? (m + 1) * x : 0.1 + (m + 1) * y / 8;
}

std::vector<std::string> rows_on(const Vector& xs, const Vector& ys) {
  std::vector<std::string> rows;
  for (const double x : xs) {
    for (const double y : ys) {
      rows.push_back(short_text(y, 6) + "," + short_text(x, 6));
      for (int m = 0; m < moment_count; ++m)
        rows.back() += "," + exact_text(linear_moment(m, x, y));
    }
  }
  return rows;
}

Statistics read_rows(const std::vector<std::string>& rows,
                     const std::string& header = "Y,X,f,U,V,P,uu,uv,vv,FU,FV,fuu,fuv,fvv") {
  const Scratch folder;
  write_files(folder.path, {{"t.csv", header + "\n" + joined(rows, "\n")}});
  return read_statistics_table({}, folder / "t.csv");
}

/// The profile of a crater in the base case.
double crater_height(double x) { return 2.6 - 0.4 / (1 + 4 * x * x); }

std::string crater_table(const std::vector<double>& xs, double scale = 1) {
  std::string text = "x,y\n";
  for (const double x : xs) {
    text += exact_text(scale * x) + "," + exact_text(scale * crater_height(x)) + "\n";
  }
  return text;
}

std::string line_refusal(const std::string& bytes) {
  return message_of<BadInput>([&] { read_line({}, bytes, "t.csv"); });
}

/// The crater at x = 0, 0.1, ..., 2, in a random mixture of the forms that tables come in.
std::string table_in_any_form(Random& random, bool with_errors) {
  const auto pick = [&](const Fields& items) {
    return items[static_cast<int>(random(0, count(items)))];
  };
  const auto sometimes = [&] { return random(0, 1) < 0.3; };
  const std::string gap = pick({",", ", ", ";", "\t", "|", " ", "   "});
  const std::string end = pick({"\n", "\r\n"});
  const std::string unit = pick({"", "cm", "mm", "m"});
  const double scale = unit == "mm" ? 10 : unit == "m" ? 0.01 : 1;
  const std::string suffix =
      unit.empty() ? "" : pick({" [" + unit + "]", " (" + unit + ")", "/" + unit, "_" + unit});
  const std::string quote = sometimes() ? "\"" : "";
  const bool decimal_comma = gap[0] != ',' && sometimes();
  const auto number = [&](double value) {
    std::string text = short_text(scale * value, 12);
    if (decimal_comma) std::ranges::replace(text, '.', ',');
    return quote + text + quote;
  };
  const bool y_first = sometimes();
  const std::string label = pick({"", "", "#", "p"});
  const bool with_notes = sometimes();

  Fields names{pick({"x", "X"}) + suffix, pick({"y", "Y"}) + suffix, "error"};
  if (y_first) std::swap(names[0], names[1]);
  if (!label.empty() && (with_notes || sometimes())) names.insert(names.begin(), "id");
  if (with_notes) names.emplace_back("note");
  for (std::string& name : names) name = joined({quote, name, quote}, "");
  const std::string no_error = pick({"NA", "NaN", "#N/A", "-"});
  Fields rows;
  for (int i = 0; i <= 20; ++i) {
    Fields row{number(0.1 * i), number(crater_height(0.1 * i)),
               with_errors ? number(0.02) : no_error};
    if (y_first) std::swap(row[0], row[1]);
    if (!label.empty()) row.insert(row.begin(), label + std::to_string(i));
    if (with_notes) row.push_back(pick({"fine", "\"x, y; 3 \"\"in\"\"" + end + "1,2\"", "5\""}));
    rows.push_back(joined(row, gap));
  }
  if (sometimes()) std::shuffle(rows.begin(), rows.end(), random.engine);
  if (sometimes()) rows.insert(rows.begin() + 7, "# x y again, after 2 days");
  const std::string title =
      pick({"", "A cut in the x y plane" + end + "Day 2 of 30" + end, "x y z" + end + end});
  const std::string header = sometimes() ? "# " + joined(names, pick({" ", ",", "\t"}))
                                         : joined(names, gap == "\t" ? pick({"\t", "\t\t"}) : gap);
  return title + header + end + joined(rows, end) + pick({"", end, end + "The end" + end});
}

}  // namespace

TEST_CASE("Columns are read as spreadsheets and scripts save them") {
  const std::string bytes = GENERATE(
      "x,y\n0.5,2\n-1,1e-3\n", "\xEF\xBB\xBF\"Y\",\"X\",\r\n\"2\",\"0.5\",\r\n,,\r\n0.001,-1,\r\n",
      "sep=;\nA plot of x and y, by hand\n\nnote;x;y\n\"a;b\";0,5;2\n;-1;1,0E-03",
      "# x y\n  0.5   2.0\n -1 0.001\n", ",x,y\n0,0.5,2\n1,-1,0.001\n",
      "x\ty\n0.5\t\t2\n-1\t0.001\n", "x;y\ncm;mm\n0,5;20\n-1;0,01\n",
      "| x | y |\n|---|---|\n| 0.5 | 2 |\n| -1 | 1e-3 |\n", "# columns: y x\n2 0.5\n1e-3 -1\n",
      "x,y\n# y against x\n0.5,2\n#0.7,9\n-1,1e-3\n", "n,x,y\n1,0.5,2\n#2,0,9\n3,-1,1e-3\n",
      "\"Title\n\"x\" \"y\"\n\"1\" 0.5 2\n\"2\" -1 0.001\n",
      "x,y (raw),y_1,y\n0.5,7,7,2\n-1,7,7,1e-3", "x\tlong name\ty\r0.5\t\t2\r−1\ta b\t.001\r");
  CAPTURE(bytes);
  const UnitFactors units = length_units({});
  const Matrix values = read_columns(bytes, "t.csv", {{"x", units}, {"y", units}}).values;
  REQUIRE(values.rows() == 2);
  CHECK((values - (Matrix2() << 0.5, 2, -1, 1e-3).finished()).norm() < 1e-15);
}

TEST_CASE("One line gives the same numbers in every mixture of forms") {
  Random random(19);
  const Vector xs = Vector::LinSpaced(21, 0, 2);
  for (int trial = 0; trial < 400; ++trial) {
    const bool with_errors = trial % 2 == 0;
    const std::string bytes = table_in_any_form(random, with_errors);
    CAPTURE(trial, bytes);
    const MeanSurface line = read_line({}, bytes, "t.csv");
    REQUIRE(line.x.size() == xs.size());
    REQUIRE((line.x - xs).norm() < 1e-9);
    REQUIRE((line.y - xs.unaryExpr(&crater_height)).norm() < 1e-9);
    REQUIRE((with_errors ? line.error.isConstant(0.02, 1e-9) : line.error.array().isNaN().all()));
  }
}

TEST_CASE("The line of equal area is read where a table has it, unless the other is chosen") {
  const std::string both = "x,y,error,y_area,error_area\n0,2.4,0.1,2.2,0.3";
  CHECK(read_line({}, both, "").y[0] == 2.2);
  CHECK(read_line({}, both, "").error[0] == 0.3);
  CHECK(read_line({.true_line = "half"}, both, "").y[0] == 2.4);
  CHECK(read_line({.true_line = "half"}, both, "").error[0] == 0.1);
  CHECK(read_line({}, "X,Y,Y Area\n0,2.4,2.2", "").y[0] == 2.2);
  CHECK(std::isnan(read_line({}, "x,y,error (%)\n0,2.4,5", "").error[0]));
  CHECK(read_line({}, "x,y_area\n0,2.2", "").y[0] == 2.2);
  CHECK(read_line({}, "x,y,y_area\n0,2.4,NA", "").y[0] == 2.4);
  CHECK(has(line_refusal("x,y,y_area\n0,2,2\n1,2,"), "t.csv:3: column y_area"));
}

TEST_CASE("A line in other units or in no clear order is refused, and a column keeps its order") {
  CHECK(has(line_refusal(crater_table({0, 1, 2}, 0.01)), "does not span the box"));
  CHECK(has(line_refusal(crater_table({0}, 0.01)), "metres"));
  CHECK(has(line_refusal(crater_table({0, 1, 2}, 10)), "millimetres"));
  CHECK(has(line_refusal("x [px],y [px]\n0,2"),
            "t.csv:1: column x: efs cannot convert the unit 'px'"));
  CHECK(has(line_refusal("x,y\n0,2\n0.2,2\n1,2\n0.1,2.5\n0.3,2.5\n1,2.5"),
            "t.csv:5: the line turns back in row 4"));
  CHECK(read_line({}, crater_table({0.2, 0.5, 0.9}), "").x.size() == 3);

  const MeanSurface column = read_line(
      {}, "x,y\n.25,4\n.2,3.5\n.22,3\n.6,2.5\n2,2.5\n-.25,4\n-.2,3.5\n-.22,3\n-.6,2.5\n-2,2.5", "");
  CHECK(column.x.head(3) == Eigen::Vector3d(0.25, 0.2, 0.22));
  // The jump from the right wall to the left lip is no part of the line.
  CHECK(Miss(column, {Curve{column.points().leftCols(5)}}, 0.1).largest() < 1e-12);
}

TEST_CASE("A distance is the mean along the line, however its points are spaced") {
  // The line y = 2 + x/2 crosses the flat pool, and lies 0.25 from it on average.
  for (const std::string rows :
       {"0,2\n2,3", "0,2\n.002,2.001\n.004,2.002\n.006,2.003\n.5,2.25\n2,3",
        "2,3\n0,2\n1.5,2.75\n1,2.5", "-2,3\n0,2\n2,3"}) {
    const Score score = score_flat_pool({{"", {}, read_line({}, "x,y\n" + rows, "")}});
    CHECK_THAT(score.mean_distance(), WithinAbs(0.25, 1e-3));
  }
}

TEST_CASE("A table that cannot be read is refused with the line and the cause") {
  const auto refusal = [](const std::string& bytes) {
    return message_of<BadInput>([&] { read_columns(bytes, "t.csv", {{"x"}, {"y"}, {"F"}}); });
  };
  CHECK(has(refusal("x,y\n1,2"), "t.csv:1: the header has no column F"));
  CHECK(has(refusal("x,y,F\n1,2,0\n0,5,2,1"), "t.csv:3: the row has more fields"));
  CHECK(has(refusal("x,y,F\n1,,1"), "t.csv:2: column y: the value is missing"));
  CHECK(has(refusal("x,y,F\n1,2 cm,1"), "'cm' after the number"));
  CHECK(has(refusal("x,y,F,f\n1,2,1,1"), "two columns are named F"));
  CHECK(has(refusal("x,y,F\n# fine\n#N/A,2,1"), "t.csv:3: column x"));
  CHECK(has(refusal("1,2,3"), "needs a header"));
}

TEST_CASE("Statistics come in from cell centres, from nodes or from half the box, in any order") {
  const int kind = GENERATE(0, 1, 2);
  std::vector<std::string> rows =
      kind == 0 ? rows_on(Vector::LinSpaced(6, -5.0 / 3, 5.0 / 3), Vector::LinSpaced(8, 0.25, 3.75))
                : rows_on(kind == 1 ? Vector::LinSpaced(7, -2, 2) : Vector::LinSpaced(4, 0, 2),
                          Vector::LinSpaced(9, 0, 4));
  std::shuffle(rows.begin(), rows.end(), Random(kind).engine);
  const Averages averages(read_rows(rows));
  const Grid& grid = averages.grid();
  REQUIRE(grid.nx * 100 + grid.ny == 608);
  for (int m = 0; m < moment_count; ++m) {
    CHECK_THAT(averages.mean(static_cast<Moment>(m))(1, 5),
               WithinAbs(linear_moment(m, grid.x(1.5), grid.y(5.5)), 1e-9));
  }
}

TEST_CASE("Statistics are converted from the units that they name, under any title") {
  const std::vector<std::string> rows =
      rows_on(Vector::LinSpaced(5, -2, 2), Vector::LinSpaced(5, 0, 4));
  const std::string rest = ",uv,vv,Fu,Fv,Fuu,Fuv,Fvv";
  const Averages plain(read_rows(rows));
  const Averages named(
      read_rows(rows, "y [cm],x (cm),F [-],u [cm/s],v [m/s],p [Pa],uu [cm²/s²]" + rest));
  for (const auto& [moment, factor] : std::map<Moment, double>{{Moment::F, 1},
                                                               {Moment::u, 0.01},
                                                               {Moment::v, 1},
                                                               {Moment::p, 1e-3},
                                                               {Moment::uu, 1e-4}}) {
    CHECK_THAT(named.mean(moment)(3, 1), WithinRel(factor * plain.mean(moment)(3, 1), 1e-12));
  }
  CHECK(has(message_of<BadInput>([&] { read_rows(rows, "y,x,F,u [knots],v,p,uu" + rest); }),
            "'knots'"));

  const Scratch folder;
  write_files(folder.path, {{"titled.csv", "EFS statistics\n"}, {"binary.csv", "EFSSTATS"}});
  CHECK(is_table(folder / "titled.csv"));
  CHECK_FALSE(is_table(folder / "binary.csv"));
}

TEST_CASE("Any bytes in a name become UTF-8 in JSON and CSV") {
  CHECK(Value("caf\xE9 é\x01").json == "\"café é\\u0001\"");
  CHECK(Value("caf\xE9 é\x01").csv == "café é\uFFFD");
  CHECK(csv_header({{"a,\xE9", 1}}) == "\"a,é\"\n");
  // Cut short, too long, a surrogate, and a character that XML forbids.
  CHECK(valid_utf8("\xE2\x82") == "â‚");
  CHECK(valid_utf8("\xC0\xAF") == "À¯");
  CHECK(valid_utf8("\xED\xA1\xA1") == "í¡¡");
  CHECK(valid_utf8("😀\xEF\xBF\xBF") == "😀\uFFFD");
}

TEST_CASE("A ragged grid, one in other units and a huge file are refused") {
  const Vector ys = Vector::LinSpaced(9, 0, 4);
  const auto refusal = [](const std::vector<std::string>& rows) {
    return message_of<BadInput>([&] { read_rows(rows); });
  };
  std::vector<std::string> rows = rows_on(Vector::LinSpaced(5, -2, 2), ys);
  rows.push_back(rows[10]);
  CHECK(has(refusal(rows), "two rows have (x, y) = (-1, 0.5)"));
  rows.resize(44);
  CHECK(has(refusal(rows), "no row has (x, y) = (2, 4)"));
  CHECK(has(refusal(rows_on(Eigen::Vector4d(-2, -1, 0.5, 2), ys)), "not evenly spaced"));
  CHECK(has(refusal(rows_on(Vector::LinSpaced(9, 0, 4), ys)), "x runs from the axis to ±2"));

  const Scratch folder;
  write_files(folder.path, {{"huge.csv", ""}});
  resize_file(folder.path / "huge.csv", largest_table + 1);
  CHECK(has(message_of<BadInput>([&] { read_statistics_table({}, folder / "huge.csv"); }),
            "128 MiB"));
}

TEST_CASE("The table that simulate writes gives the surface that its binary file gives", "[slow]") {
  const Scratch folder;
  REQUIRE(program("simulate --cells 32 --periods 3 --spin-up 1 --out", {folder / ""}).status == 0);
  const auto neck_from = [&](const std::string& file) {
    return program(
        "solve --json --closure data-liquid --triangles 300 --method gauss-newton --statistics",
        {folder / file, "--out", folder / "solve"})["neck_half_width"];
  };
  CHECK_THAT(neck_from("statistics.csv"), WithinRel(neck_from("statistics.bin"), 1e-7));
  CHECK(read_file(folder / "mean-surface.csv").starts_with("x,y,error,y_area,error_area\n0,"));
  // VTK's reader shows the first SCALARS and every FIELD.
  for (const std::string file : {"statistics.vtk", "snapshots/frame00001.vtk"}) {
    const std::string bytes = read_file(folder / file);
    CHECK(bytes.find("SCALARS") == bytes.rfind("SCALARS"));
    CHECK(has(bytes, file == "statistics.vtk" ? "\nFvv 1 1024 float\n"
                                              : "\nFIELD more 1\npressure 1 1024 float\n"));
  }
}

TEST_CASE("Numbers are written in their shortest form, and read back exactly, in any locale") {
  const std::string before = std::setlocale(LC_ALL, nullptr);
  std::setlocale(LC_ALL, GENERATE("C", "de_DE.UTF-8"));  // without that locale, C is tried twice
  for (const std::string text : {"0", "-0.25", "3", "1000", "1e+05", "120000", "0.001", "1e-04",
                                 "1.5e-12", "0.30000000000000004", "1e+300"}) {
    CHECK(exact_text(leading_number(text).value) == text);
  }
  CHECK(leading_number("12.5e-1x").value == 1.25);
  CHECK(short_text(1234.5678) + short_text(-1.5e-7) == "1235-1.5e-07");
  Random random(5);
  for (int trial = 0; trial < 500; ++trial) {
    const double value = std::sin(random(0, 7)) * std::pow(10, random(-30, 30));
    REQUIRE(leading_number(exact_text(value)).value == value);
  }
  std::setlocale(LC_ALL, before.c_str());
}
