// Statistics that come in as a table.
#include "io/tables/statistics_table.hpp"
#include "io/tables_support.hpp"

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

}  // namespace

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

TEST_CASE("The case chooses among the units that a comment on statistics mentions") {
  const auto read = [](double length, double speed, double pressure) {
    Fields rows;
    for (int k = 0; k < 25; ++k) {
      const int level = k / 5;
      const double v = -0.02 * speed;
      const std::array<double, 14> row{length * level,
                                       length * (k % 5 - 2),
                                       1,
                                       0,
                                       v,
                                       -0.0981 * level * pressure,
                                       0,
                                       0,
                                       v * v,
                                       0,
                                       v,
                                       0,
                                       0,
                                       v * v};
      Fields fields(row.size());
      std::ranges::transform(row, fields.begin(), exact_text);
      rows.push_back(joined(fields, ","));
    }
    return read_rows(rows, "# mm, mm/s, mm2/s2 and Pa\ny,x,F,u,v,p,uu,uv,vv,Fu,Fv,Fuu,Fuv,Fvv")
        .blocks[0]
        .integrals;
  };
  const Eigen::ArrayXXd scaled = read(1, 1, 1);
  CHECK_THAT(scaled(0, static_cast<int>(Moment::v)), WithinRel(-0.02, 1e-12));
  CHECK((read(10, 1000, 1000) - scaled).abs().maxCoeff() < 1e-12);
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
