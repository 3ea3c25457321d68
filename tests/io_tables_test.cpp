// Tables that come in from other programs, and numbers as text.
#include <clocale>

#include "io/input/columns.hpp"
#include "io/output/statistics_table.hpp"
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

}  // namespace

TEST_CASE("Columns are read as spreadsheets and scripts save them") {
  const std::string bytes = GENERATE(
      "x,y\n0.5,2\n-1,1e-3\n", "\xEF\xBB\xBF\"Y\",\"X\",\r\n\"2\",\"0.5\",\r\n,,\r\n0.001,-1,\r\n",
      "sep=;\nA plot of x and y, by hand\n\nnote;x;y\n\"a;b\";0,5;2\n;-1;1,0E-03",
      "# x y\n  0.5   2.0\n -1 0.001\n", ",x,y\n0,0.5,2\n1,-1,0.001\n",
      "x\tlong name\ty\r0.5\t\t2\r−1\ta b\t.001\r");
  CAPTURE(bytes);
  CHECK(read_columns(bytes, "t.csv", {"x", "y"}) == (Matrix2() << 0.5, 2, -1, 1e-3).finished());
}

TEST_CASE("A table that cannot be read is refused with the line and the cause") {
  const auto refusal = [](const std::string& bytes) {
    return message_of<BadInput>([&] { read_columns(bytes, "t.csv", {"x", "y", "F"}); });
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
  CHECK(read_file(folder / "mean-surface.csv").starts_with("x,y,error\n0,"));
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
