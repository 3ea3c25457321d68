// The forms in which tables come: their headers, separators and rows.
#include "io/tables_support.hpp"

namespace {

struct SampleTable {
  std::string bytes;
  Case flags;
  bool may_be_refused = false;
};

/// The crater at x = 0, 0.1, ..., 2, in a random mixture of the forms that tables come in. If it is
/// `spoilt`, some of them have no one reading.
SampleTable table_in_any_form(Random& random, bool with_errors, bool spoilt) {
  const auto pick = [&](const Fields& items) {
    return items[static_cast<int>(random(0, count(items)))];
  };
  const auto sometimes = [&] { return random(0, 1) < 0.3; };
  SampleTable sample{.may_be_refused = spoilt};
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
  // Rows without a y. Between blanks, only a word can show that.
  const bool with_gaps = sometimes();
  for (int k = 0; k < 2 && with_gaps; ++k) {
    Fields row{number(0.15), by_spaces || sometimes() ? no_error : "", number(0.02)};
    if (y_first) std::swap(row[0], row[1]);
    if (with_spacer) row.insert(row.begin() + 1, "ok");
    if (!label.empty()) row.insert(row.begin(), label + std::to_string(50 + k));
    if (with_notes || with_unnamed) row.push_back(with_notes ? "lost" : number(2.5));
    rows.insert(k == 0 ? rows.begin() : rows.end(), joined(row, gap));
  }
  if (sometimes()) std::shuffle(rows.begin(), rows.end(), random.engine);
  if (sometimes()) rows.insert(rows.begin() + 7, "# x y again, after 2 days");
  std::string title = pick(
      {"", "A cut in the x y plane" + end + (chosen_by == "number" ? "Day 2" : "Day 2 of 30") + end,
       "x y z" + end + end, "# nozzle 5 mm above the pool" + end,
       "# probe diameter in inches" + end});
  if (unit_in == "comment")
    title += pick({"% Length unit:  ", "# all lengths in ", "units = "}) + unit + end;
  std::string header =
      sometimes() ? "# " + joined(names, pick({" ", ",", "\t"}))
                  : joined(names, gap == "\t" && !with_spacer && !with_unnamed && !with_gaps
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
  const Matrix values = read_columns(bytes, {"x", "y"}).values;
  REQUIRE(values.rows() == 2);
  CHECK((values - (Matrix2() << 0.5, 2, -1, 1e-3).finished()).norm() < 1e-15);
}

TEST_CASE("Any mixture of forms gives the clean numbers, or if it is spoilt a refusal") {
  Random random(19);
  const Vector xs = Vector::LinSpaced(21, 0, 2);
  for (int trial = 0; trial < 1000; ++trial) {
    const bool with_errors = trial % 2 == 0;
    const SampleTable sample = table_in_any_form(random, with_errors, trial % 3 == 0);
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
                                       {[&](const std::string& text) { log = text; }});
    CAPTURE(bytes);
    REQUIRE(line.x.size() == 2);
    CHECK((line.points() - (Matrix2() << 0.5, 1, 2, 3).finished()).norm() < 1e-14);
  };
  read("\"F\",\"Points:0\",\"Points:1\"\n1,0.005,0.02\n# dry\n1,0.01,0.03\n", "x=Points:0, y=3",
       "m");
  CHECK(log ==
        "Read t.csv: 2 rows from lines 2 to 4; x from column 2 'Points:0' in m, y from column 3 "
        "'Points:1' in m; columns not used: 1 'F'; lines passed over: 3");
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
  CHECK(has(refusal("# Units: mm\nx,y\n5,20", "", "cm"), "outside the box"));
  CHECK(has(refusal("# Units: mm\nx [cm],y\n5,20", "", ""), "--table-unit x=mm,y=mm"));
  CHECK(has(refusal("x,y\n1,2", "y=height", ""), "columns x and height"));
  for (const char* columns : {"x=y", "y=99999"})
    CHECK(has(refusal("x,y\n1,2", columns, ""), "--columns"));
  CHECK(has(refusal("0.5 ok 2 0.1\n1  3 0.1", "x=1,y=3", ""), "fewer fields"));
  CHECK(has(refusal("id,x,y\n1,0.5,2,7\n2,1,3,7", "", ""), "more fields"));
  CHECK(has(refusal("y\t\tx\t\tz\n2.5\t0.5\t7\t8", "", ""), "may hold 7 and 2.5, or 0.5 and 2.5"));
  CHECK(has(refusal("1,2", "x=1,y=3", ""), "no line has numbers in the columns 1 and 3"));
  for (const char* columns : {"z=1", "x", "x=0", "x=1,x=2", "from=top"})
    CHECK(has(refusal("x,y\n1,2", columns, ""), "is not like x=NAME"));
}

TEST_CASE("A table that cannot be read is refused with the line and the cause") {
  const auto refusal = [](const std::string& bytes) {
    return message_of<BadInput>([&] { read_columns(bytes, {"x", "y", "F"}); });
  };
  CHECK(has(refusal("x,y\n1,2"), "t.csv:1: the header has no column F"));
  CHECK(has(refusal("x,y,F\n1,2,0\n0,5,2,1"), "t.csv:3: the row has more fields"));
  CHECK(has(refusal("x,y,F\n1,,1"), "t.csv:2: every row lacks a value"));
  CHECK(has(refusal("x,y,F\n1,2 cm,1"), "'cm' after the number"));
  CHECK(has(refusal("x,y,F,f\n1,2,1,1"), "two columns are named F"));
  CHECK(has(refusal("x,y,F\n1,2,3\n1 2 3\n1,2,3"), "t.csv:3: column x"));
  CHECK(has(refusal("1,2,3"), "needs a header"));
  CHECK(has(refusal("# cut x y F G\n1 2 3 4"),
            "the header, '# cut x y F G', has names. The first row is '1 2 3 4'"));
  CHECK(has(refusal("x note y F G\n1 a 2 3 4\n1 2 3 4"), "t.csv:3: the row has fewer fields"));
  CHECK(has(refusal("run x y F\n  1 2 3 4\n    2 3 4"), "t.csv:3: the row has fewer fields"));
  CHECK(has(refusal("x y F\n1 2 3\n 2 3"), "write NA in an empty one"));
  CHECK(has(refusal("run x y F\nA 2 3 4\nday 1 2 3 4"), "t.csv:3: the row has more fields"));
  CHECK(has(refusal("x\ty\tF\n1\t\t3"), "t.csv:2: every row lacks a value"));
  CHECK(has(refusal("x,y,F\n1,2,3\nagain\n1,2,3"), "t.csv:3: column x"));
  CHECK(has(refusal("run,x,y,F\n1,0,2,3,4\n1,1,2,3,4"),
            "more fields"));  // a label, or a last column?

  CHECK(has(refusal(joined(Fields(most_titles + 1, "a\n"), "") + "x,y,F\n1,2,3"), "first 1000"));
  CHECK(has(line_refusal("x,y\n" + std::string(500000, '\n')), "at most 100000 rows"));
}

TEST_CASE("Rows that lack a value are passed over and counted, wherever they stand") {
  const auto [bytes, columns, lines] = GENERATE(table<std::string, std::string, std::string>({
      {"x y\n0 NaN\n0.5 2\n1 3", "", "2"},
      {"x y\n0\n0.5 2\n   2.5\n1 3", "", "2, 4"},
      {"x,y\n0.5,2\n0.7,\n,2.5\n1,3\n1.5", "", "3, 4, 6"},
      {"x,y\n0,-9999\n0.5,2\n1,3\n1e30,1e30", "", "2, 5"},
      {"# x y\n0,\n0.5,2\n1,3", "", "2"},
      {"x,y\nNA,NA\n0.5,2\n1,3\nnan,nan", "", "2, 5"},
      {"r [mm],h [mm]\nNaN,NaN\n5,20\n10,30", "x=1,y=2", "2"},
      {"x;y\n#DIV/0!;2\n0,5;2\n1;3\n2;#N/A", "", "2, 5"},
      {"0 NaN\n0.5 2\n1 3", "x=1,y=2", "1"},
      {"0\t\t0.1\n0.5\t2\t0.1\n1\t3\t0.1", "x=1,y=2", "1"},
      {"# x y error\n0\t\t0.1\n0.5\t2\t0.1\n1\t3\t0.1", "", "2"},
      {"\"x\" \"y\"\n\"1\" 0.5 2\n\"2\" 0.7 NA\n\"3\" 1 3", "", "3"},
      {"x,y,y_area\n0,2,\n0.5,,2\n1,1,3", "", "2"},
      {"A,,B,\nX,Y,X,Y\n0,1,0.5,2\n1,1,1,3\n2,1,,", "x=3,y=4", "5"},
      {"X\tY\tX\tY\n0.5\t2\t0\t1\n1\t3\t1\t1\n\t\t2\t1", "x=1,y=2", "4"},
  }));
  CAPTURE(bytes);
  const LineTrial trial(bytes, columns);
  CHECK(trial.is_right());
  const std::size_t rows = split(lines, ',').size();
  CHECK(has(trial.note, "passed over for a missing value: " + std::to_string(rows) +
                            (rows == 1 ? " row" : " rows") + " (line " + lines + ")"));
}

TEST_CASE("A masked field keeps its complete rows, with their lines") {
  const Numbers field =
      read_columns("x y F u\n0 1 1 NaN\n1 1 1 5\n2 1 NaN 6\n3 1\n4 1 0 7", {"x", "y", "F", "u"});
  CHECK(field.lines == std::vector{3, 6});
  CHECK(field.values.col(3) == Eigen::Vector2d(5, 7));
}

TEST_CASE("A first row that may be a header of numbers is refused, until from= says which it is") {
  const auto [bytes, columns] = GENERATE(table<std::string, std::string>({
      {",0,1\n0,0.5,2\n1,1,3", "x=2,y=3"},
      {"index;0;1\n0;0.5;2\n1;1;3", "x=2,y=3"},
      {"\t0.25\t0.5\n0\t0.5\t2\n1\t1\t3", "x=2,y=3"},
      {"0,1\n0.5,2\n1,3", "x=1,y=2"},
      {"\"1\" \"2\"\n0.5 2\n1 3", "x=1,y=2"},
  }));
  CAPTURE(bytes);
  CHECK(has(LineTrial(bytes, columns).refusal, "from=2 or from=1"));
  CHECK(has(LineTrial("# saved by pandas\n" + bytes, columns).refusal, "from=3 or from=2"));
  CHECK(LineTrial(bytes, columns + ",from=2").is_right());
  CHECK(LineTrial(bytes, columns + ",from=1").line.x.size() == 3);
}

TEST_CASE("The numbers that a refusal asks for read the table") {
  const auto [bytes, columns] = GENERATE(table<std::string, std::string>({
      {"x,y\n0.5,2\n1.0,3,7", "x=1,y=2"},
      {"x y\n0.5 2\n1 3 7", "x=1,y=2"},
      {"id,x,y\n1,0.5,2,7\n2,1,3,7", "x=2,y=3"},
      {"x,y,x,y\n0,1,0.5,2\n1,1,1,3", "x=3,y=4"},
      {"0.5;2\n1;3;7", "x=1,y=2"},
      {"0.5 2\n1 3 a b", "x=1,y=2"},
      {"x;y;note\n0;0.5;2\n1;1;3;wet", "x=2,y=3"},
  }));
  CAPTURE(bytes);
  CHECK(has(line_refusal(bytes), "--columns"));
  CHECK(LineTrial(bytes, columns).is_right());
  CHECK(LineTrial("x,y\n0,1\n1,2", "x=1,y=2").line.y[0] == 1);  // under names, a point
  CHECK(LineTrial("x,y\n9,9\n0.5,2\n1,3", "from=3").is_right());
}
