// Tables that come in from other programs, and numbers as text.
#include <clocale>

#include "io/tables/columns.hpp"
#include "io/tables/statistics_table.hpp"
#include "study/score.hpp"
#include "support.hpp"

namespace {

/// Each moment is linear in x and y. F is even in x, and so is every moment with an even power of
/// u.
double linear_moment(int m, double x, double y) {
  const bool odd = m == 1 || m == 5 || m == 7 || m == 10;
  const bool is_square = m == 4 || m == 6 || m == 9 || m == 11;  // it must exceed the squared mean
  return odd ? (m + 1) * x : (is_square ? 3e5 : 0.1) + (m + 1) * y / 8;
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

struct Sample {
  std::string bytes;
  Case flags;
  bool may_be_refused = false;
};

/// The crater at x = 0, 0.1, ..., 2, in a random mixture of the forms that tables come in. If it is
/// `spoilt`, some of them have no one reading.
Sample table_in_any_form(Random& random, bool with_errors, bool spoilt) {
  const auto pick = [&](const Fields& items) {
    return items[static_cast<int>(random(0, count(items)))];
  };
  const auto sometimes = [&] { return random(0, 1) < 0.3; };
  Sample sample{.may_be_refused = spoilt};
  const std::string gap = pick({",", ", ", ";", "\t", "|", " ", "   "});
  const bool by_spaces = gap[0] == ' ';
  const std::string end = pick({"\n", "\r\n"});
  const std::string unit = pick({"", "cm", "mm", "m", "in"});
  const double scale = unit == "mm" ? 10 : unit == "m" ? 0.01 : unit == "in" ? 1 / 2.54 : 1;
  const std::string unit_in = unit.empty() ? "" : pick({"name", "name", "comment", "flag"});
  const std::string suffix =
      unit_in != "name" ? "" : pick({" [" + unit + "]", " (" + unit + ")", "/" + unit, "_" + unit});
  if (unit_in == "flag") sample.flags.table_unit = unit;
  const std::string quote = sometimes() ? "\"" : "";
  const bool decimal_comma = gap[0] != ',' && sometimes();
  const auto number = [&](double value) {
    std::string text = short_text(scale * value, 12);
    if (decimal_comma) std::ranges::replace(text, '.', ',');
    return quote + text + quote;
  };
  const bool y_first = sometimes();
  const std::string label = pick({"", "", "#", "p", "0"});
  const bool with_notes = sometimes();
  const bool with_spacer = (!by_spaces || spoilt) && sometimes();
  const bool with_unnamed = !with_notes && label.empty() && sometimes();
  const std::string chosen_by = pick({"", "", "name", "number"});

  Fields names{pick({"x", "X"}) + suffix, pick({"y", "Y"}) + suffix, "error"};
  if (chosen_by == "name") names = {"Points:0" + suffix, "Points:1" + suffix, "error"};
  if (chosen_by == "name") sample.flags.columns = "x=Points:0,y=points:1";
  if (y_first) std::swap(names[0], names[1]);
  if (with_spacer) names.insert(names.begin() + 1, "flag");
  if (!label.empty() && (with_notes || with_spacer || sometimes()))
    names.insert(names.begin(), "id");
  if (chosen_by == "number") {
    const int first = label.empty() ? 1 : 2;
    const int second = first + (with_spacer ? 2 : 1);
    sample.flags.columns = joined(
        {"x=", std::to_string(y_first ? second : first),
         ",y=", std::to_string(y_first ? first : second), ",error=", std::to_string(second + 1)},
        "");
  }
  if (with_notes) names.emplace_back("note");
  for (std::string& name : names) name = joined({quote, name, quote}, "");
  const std::string no_error = pick({"NA", "NaN", "#N/A", "-"});
  Fields rows;
  for (int i = 0; i <= 20; ++i) {
    Fields row{number(0.1 * i), number(crater_height(0.1 * i)),
               with_errors ? number(0.02) : no_error};
    if (y_first) std::swap(row[0], row[1]);
    if (with_spacer) row.insert(row.begin() + 1, pick({"", "ok", "1"}));
    if (!label.empty())
      row.insert(row.begin(),
                 (label == "p" && !(with_spacer && by_spaces) ? pick({"p", "p", "%p"}) : label) +
                     std::to_string(i));
    if (with_notes)
      row.push_back(pick({"fine", "\"x, y; 3 \"\"in\"\"" + end + "1,2\"", "5\"", "a\"b"}));
    if (with_unnamed) row.push_back(number(2.5));
    rows.push_back(joined(row, gap));
  }
  if (sometimes()) std::shuffle(rows.begin(), rows.end(), random.engine);
  if (sometimes()) rows.insert(rows.begin() + 7, "# x y again, after 2 days");
  std::string title = pick(
      {"", "A cut in the x y plane" + end + (chosen_by == "number" ? "Day 2" : "Day 2 of 30") + end,
       "x y z" + end + end, "# nozzle 5 mm above the pool" + end});
  if (unit_in == "comment")
    title += pick({"% Length unit:  ", "# all lengths in ", "units = "}) + unit + end;
  std::string header = sometimes() ? "# " + joined(names, pick({" ", ",", "\t"}))
                                   : joined(names, gap == "\t" && !with_spacer && !with_unnamed
                                                       ? pick({"\t", "\t\t"})
                                                       : gap);
  if (with_unnamed && !by_spaces && !header.starts_with('#') && sometimes()) header += gap;
  // Quoted or whole numbers, before a last column with no name, could be row labels.
  if (with_unnamed && (!quote.empty() || unit == "mm")) sample.may_be_refused = true;
  if (spoilt)
    header = pick({"", "VARIABLES = ", "# columns ", "# the data: "}) +
             header.substr(header.starts_with('#') ? 2 : 0);
  if (chosen_by == "number" && unit_in != "name" && sometimes()) header = "";
  sample.bytes = title + header + end + joined(rows, end) + pick({"", end, end + "The end" + end});
  return sample;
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
      "x\t\tnote\ty\tlevel\n0.5\t\ta\t2\t7\n-1\t\t\t1e-3\t7\n",
      "x\t\ty\n0.5\t\t2\n-1.000000\t1e-3\n", "x,y,note\n0.5,2,a \"b\n-1,1e-3,2\"\n",
      "x,y,note\n0.5,2,\"\n-1,1e-3,\"\n", "note,x,y\n% wet,0.5,2\ndry,-1,1e-3\n",
      "x,y,\n0.5,2,see\n-1,1e-3,\n", "x,y\n0.5,2,7\n-1,1e-3,7\n",
      "VARIABLES = x y z\n0.5 2 7\n-1 1e-3 7\n", "x,y,z\n# x along y\n0.5,2,7\n-1,1e-3,7\n",
      "TITLE = \"a\"\nVARIABLES = \"x [mm]\", \"y [mm]\"\nZONE T=\"b\", I=2\n5 20\n-10 0.01\n",
      "     x     y\n0  0.5   2.0\n1 -1.0 0.001\n", "id x y note\n1 0.5 2 see\n2 -1 1e-3\n",
      "Run 1\nx,y\n0.5,2\nRun 1\nx,y\n-1,1e-3\n", "# x y\n# mm mm\n5 20\n-10 0.01\n",
      "x\t\ty\n0\t\t0.5\t\t2\n1\t\t-1\t\t1e-3\n", "x y\n# mm, mm\n5, 20\n-10, 0.01\n",
      "x\t\tlong name\ty\n0.5\t\ta b\t\t2\n-1.000000\tc\t\t1e-3\n",
      "x,y\n\"1\",0.5,2\n#\"2\",0,9\n\"3\",-1,1e-3\n", "\"Title\nx y note\n0.5 2 5\"\n-1 1e-3 \"\n",
      "x\ty\tnote\n0.5\t2\t\"\n-1\t1e-3\t\"\n", "y x\n# x y measured today\n2 0.5\n1e-3 -1\n",
      "x\tflag\ty\n0.5\t\t2\t7\n-1\tok\t1e-3\t7\n", "x y note z\n0.5 2 dry 7\n-1 1e-3  7\n",
      "# y,flag,x,z\n2,0\tok\t0,5\t7,5\n0,001\t\t-1\t7,5\n",
      "# x flag y\n0.5\t\t2\t7\n-1\tok\t1e-3\t7\n", "# Columns :\nx,y\n0.5,2\n-1,1e-3\n",
      "x flag y\n0,500 1 2,000\n-1,000 1 0,001\n", "x\t\ty\n0.5\t\t2\t\t7\n-1\t\t1e-3\t\t7\n",
      "\tx\ty\tz\n1\t0.5\t2\n2\t-1\t1e-3\n",
      "        x        y    error\n      0.5        2\n  -1.0000  0.00100  0.00010\n",
      "x,y (raw),y_1,y\n0.5,7,7,2\n-1,7,7,1e-3", "x\tlong name\ty\r0.5\t\t2\r−1\ta b\t.001\r");
  CAPTURE(bytes);
  const UnitFactors units = length_units({});
  const Matrix values = read_columns(bytes, "t.csv", {{"x", units}, {"y", units}}).values;
  REQUIRE(values.rows() == 2);
  CHECK((values - (Matrix2() << 0.5, 2, -1, 1e-3).finished()).norm() < 1e-15);
}

TEST_CASE("Any mixture of forms gives the clean numbers, or if it is spoilt a refusal") {
  Random random(19);
  const Vector xs = Vector::LinSpaced(21, 0, 2);
  for (int trial = 0; trial < 1000; ++trial) {
    const bool with_errors = trial % 2 == 0;
    const Sample sample = table_in_any_form(random, with_errors, trial % 3 == 0);
    MeanSurface line;
    const std::string refusal =
        message_of<BadInput>([&] { line = read_line(sample.flags, sample.bytes, "t.csv"); });
    CAPTURE(trial, sample.bytes, sample.flags.columns, sample.flags.table_unit, refusal);
    if (sample.may_be_refused && !refusal.empty()) continue;
    REQUIRE(line.x.size() == xs.size());
    REQUIRE((line.x - xs).norm() < 1e-9);
    REQUIRE((line.y - xs.unaryExpr(&crater_height)).norm() < 1e-9);
    REQUIRE((with_errors ? line.error.isConstant(0.02, 1e-9) : line.error.array().isNaN().all()));
  }
}

TEST_CASE(
    "The keys columns and table-unit serve tables of other programs, and the log says what was "
    "read") {
  std::string log;
  const auto read = [&](const std::string& bytes, const std::string& columns,
                        const std::string& unit) {
    const MeanSurface line = read_line({.columns = columns, .table_unit = unit}, bytes, "t.csv",
                                       [&](const std::string& text) { log = text; });
    CAPTURE(bytes);
    REQUIRE(line.x.size() == 2);
    CHECK((line.points() - (Matrix2() << 0.5, 1, 2, 3).finished()).norm() < 1e-14);
  };
  read("\"F\",\"Points:0\",\"Points:1\"\n1,0.005,0.02\n# dry\n1,0.01,0.03\n", "x=Points:0, y=3",
       "m");
  CHECK(log ==
        "Read t.csv: 2 rows from lines 2 to 4; x from column 2 'Points:0' in m, y from column 3 "
        "'Points:1' in m; lines passed over: 3");
  read("nodenumber, x-coordinate, y-coordinate\n 1, 5.0E-03, 2.0E-02\n 2, 1.0E-02, 3.0E-02",
       "x=x-coordinate,y=y-coordinate", "m");
  read(
      "(title \"Y\")\n(labels \"Position\" \"Y\")\n\n((xy/key/label "
      "\"iso\")\n0.005\t0.02\n0.01\t0.03\n)\n",
      "x=1,y=2", "m");
  read("2;0,5\n3;1\n", "x=2,y=1", "");
  read("r [mm],h\n-,cm\n5,2\n10,3", "x=r,y=h", "");
  read("r,h\nmm,mm\n5,20\n10,30", "x=1,y=2", "");
  read("r_mm h_mm\n5.0 20 7\n10.0 30 7", "x=1,y=2", "");
  read("# id\tx\ty\n%a, 0.5, 2\nb, 1, 3", "x=2,y=3", "");
  read("y x z\n# x\ty\n0.5 2 7 7\n1 3 7 7", "", "");
  read("r/mm h/mm\n1 5 20\n2 10 30", "x=2,y=3", "");
  read("x [px],y [px]\n100,400\n200,600", "", "0.05mm");
  read("x,y,y_area\n0.5,2,1\n1,3,1", "y=y", "");
  read("# lengths in cm, or lengths in mm\nx,y\n5,20\n10,30", "", "mm");

  const auto refusal = [&](const std::string& bytes, const std::string& columns,
                           const std::string& unit) {
    return message_of<BadInput>([&] { read(bytes, columns, unit); });
  };
  CHECK(has(refusal("x [mm],y [mm]\n5,20", "", "m"), "the unit 'mm', but --table-unit is m"));
  CHECK(has(refusal("# Units: mm\nx,y\n5,20", "", "cm"), "the unit 'mm', but --table-unit is cm"));
  CHECK(has(refusal("# Units: mm\nx [cm],y\n5,20", "", ""), "choose one with --table-unit"));
  CHECK(has(refusal("# Length unit: furlong\nx,y\n1,2", "", ""), "'furlong'"));
  CHECK(has(refusal("x,y\n1,2", "y=height", ""), "columns x and height"));
  for (const char* columns : {"x=y", "y=99999"})
    CHECK(has(refusal("x,y\n1,2", columns, ""), "--columns"));
  CHECK(has(refusal("0.5 ok 2 0.1\n1  3 0.1", "x=1,y=3", ""), "fewer fields"));
  CHECK(has(refusal("id,x,y\n1,0.5,2,7\n2,1,3,7", "", ""), "more fields"));
  CHECK(has(refusal("y\t\tx\t\tz\n2.5\t0.5\t7\t8", "", ""), "may hold 7 and 2.5, or 0.5 and 2.5"));
  CHECK(has(refusal("1,2", "x=1,y=3", ""), "no line has numbers in the columns 1 and 3"));
  for (const char* columns : {"z=1", "x", "x=0", "x=1,x=2"})
    CHECK(has(refusal("x,y\n1,2", columns, ""), "is not like x=NAME"));
}

TEST_CASE("A comment's unit is applied if it is that of the lengths") {
  const auto height = [](const std::string& comment) {
    return read_columns(comment + "\nx,y,depth\n1,1,1", "",
                        {{"x", length_units({})}, {"y", length_units({})}})
        .values(0, 1);
  };
  for (const char* comment :
       {"% Length unit:  in", "# lengths in inches", "Units,in", "# x and y are in inches.",
        "# x [in], y [in]", "The surface (in)", "# measured in inches", "# in units of 25.4 mm",
        "# x in cm, y in inches"}) {
    CAPTURE(comment);
    CHECK_THAT(height(comment), WithinRel(2.54, 1e-14));
  }
  for (const char* comment : {"# a nozzle of 5 mm", "Radius [mm],2.5", "# depth in mm",
                              "# made in May by M. Li", "# speeds in m/s", "# velocity [m s^-1]",
                              "# Time unit: ms", "# units: cm, converted from inches",
                              "# length [mm]: 40", "# the pool that they fall in"}) {
    CAPTURE(comment);
    CHECK(height(comment) == 1);
  }
}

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
  CHECK(has(line_refusal("x,y,y_area\n0,2,2\n1,2,"), "t.csv:3: column y_area"));
}

TEST_CASE("A line in other units or in no clear order is refused, and a column keeps its order") {
  CHECK(has(line_refusal(crater_table({0, 1, 2}, 0.01)), "does not span the box"));
  CHECK(has(line_refusal(crater_table({0}, 0.01)), "metres"));
  CHECK(has(line_refusal(crater_table({0, 1, 2}, 10)), "millimetres"));
  CHECK(has(line_refusal("x [px],y [px]\n0,2"),
            "t.csv:1: column x: efs cannot convert the unit 'px'"));
  CHECK(has(line_refusal("x,y\n0,2\n0.2,2\n1,2\n0.1,3\n0.3,3\n1,3"),
            "t.csv:5: the line turns back in row 4"));
  CHECK(read_line({}, crater_table({0.2, 0.5, 0.9}), "").x.size() == 3);

  const MeanSurface column = read_line(
      {}, "x,y\n.25,4\n.2,3.5\n.22,3\n.6,2.5\n2,2.5\n-.25,4\n-.2,3.5\n-.22,3\n-.6,2.5\n-2,2.5", "");
  CHECK(column.x.head(3) == Eigen::Vector3d(0.25, 0.2, 0.22));
  // The jump from the right wall to the left lip is no part of the line.
  CHECK(Miss(column, {Curve{column.points().leftCols(5)}}).largest() < 1e-12);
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

TEST_CASE("A distance is the mean along the line, and is taken only at its points") {
  // The line y = 2 + |x|/2 crosses the flat pool, and lies 0.25 from it on average.
  const auto distance = [](const std::vector<double>& xs) {
    std::string table = "x,y\n";
    for (const double x : xs) table += short_text(x, 9) + "," + short_text(2 + x / 2, 9) + "\n";
    return score_flat_pool({{"", {}, read_line({}, table, "")}}).mean_distance();
  };
  for (const double crowding : {1.0, 3.0}) {
    std::vector<double> xs;
    for (int k = 0; k <= 200; ++k) xs.push_back(2 * std::pow(k / 200.0, crowding));
    CHECK_THAT(distance(xs), WithinAbs(0.25, 1e-3));
  }
  CHECK_THAT(distance({0, 2}), WithinAbs(0.5, 1e-12));  // the chord would give 0.25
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
  CHECK(has(refusal("# cut x y F G\n1 2 3 4"),
            "the header, '# cut x y F G', has names. The first row is '1 2 3 4'"));
  CHECK(has(refusal("x note y F G\n1 a 2 3 4\n1 2 3 4"), "t.csv:3: the row has fewer fields"));
  CHECK(has(refusal("run x y F\n  1 2 3 4\n    2 3 4"), "t.csv:3: the row has fewer fields"));
  CHECK(has(refusal("run x y F\nA 2 3 4\nday 1 2 3 4"), "t.csv:3: the row has more fields"));
  CHECK(has(refusal("x\ty\tF\n1\t\t3"), "t.csv:2: column y: the value is missing"));
  CHECK(has(refusal("x,y,F\n1,2,3\nagain\n1,2,3"), "t.csv:3: column x"));
  CHECK(has(refusal("x,y,F\n1,,3\n1,2,3"), "t.csv:2: column y"));
  CHECK(has(refusal("run,x,y,F\n1,0,2,3,4\n1,1,2,3,4"),
            "more fields"));  // a label, or a last column?

  CHECK(has(refusal(joined(Fields(most_titles + 1, "a\n"), "") + "x,y,F\n1,2,3"), "first 1000"));
  CHECK(has(line_refusal("x,y\n" + std::string(500000, '\n')), "at most 100000 rows"));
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

TEST_CASE("Statistics may come through a pipe, but not with covariances") {
  const auto table = [](const std::string& squares) {
    std::string text = "x y alpha u v p uu uv vv Fu Fv Fuu Fuv Fvv\n";
    for (int k = 0; k < 25; ++k)
      text += std::to_string(k % 5 * 10 - 20) + " " + std::to_string(k / 5 * 10) +
              " 0.5 0 -1 0 0 0 " + squares + "\n";
    return text;
  };
  const auto through_pipe = [](const std::string& text) {
    std::array<int, 2> ends{};
    REQUIRE(pipe(ends.data()) == 0);
    REQUIRE(write(ends[1], text.data(), text.size()) == std::ssize(text));
    close(ends[1]);
    const Path path = "/dev/fd/" + std::to_string(ends[0]);
    CHECK(is_table(path));
    std::string refusal = message_of<BadInput>(
        [&] { read_statistics_table({.columns = "F=alpha", .table_unit = "mm"}, path); });
    close(ends[0]);
    return refusal;
  };
  CHECK(through_pipe(table("0.999 0 -0.5 0 0 0.499")).empty());
  CHECK(has(through_pipe(table("0.1 0 -0.5 0 0 0.5")),
            "vv is too small for the square of v; covariances"));
  CHECK(has(through_pipe(table("1 0 -0.5 0 0 0.1")), "Fvv is too small"));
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
