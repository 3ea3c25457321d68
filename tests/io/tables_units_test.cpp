// The units of a table: in its names, in its comments and in --table-unit.
#include "io/tables_support.hpp"

TEST_CASE("A comment's unit is applied if it is that of the lengths") {
  const auto height = [](const std::string& comment) {
    return read_columns(comment + "\nx,y,depth\n1,1,1", "",
                        {{"x", length_units({})}, {"y", length_units({})}})
        .values(0, 1);
  };
  for (const char* comment : {"% Length unit:  in",
                              "# lengths in inches",
                              "Units,in",
                              "# x and y are in inches.",
                              "# x [in], y [in]",
                              "The surface (in)",
                              "# measured in inches",
                              "# in units of 25.4 mm",
                              "# x in cm, y in inches",
                              "# x, y in inches",
                              "# Run 3, all lengths in inches",
                              "# Run 3 (units: in)",
                              "# Taken in May. All values are given in inches",
                              "# y: height above the floor, in inches",
                              "# Column 2: height [in]",
                              "# Digitised surface profile of run 7 (inches)",
                              "# nozzle diameter in mm; coordinates in inches",
                              "# x (horizontal) and y (vertical) in inches",
                              "# 1 unit = 25.4 mm",
                              "# Note that all lengths are in inches",
                              "# x/y in inches",
                              "# y and error in inches"}) {
    CAPTURE(comment);
    CHECK_THAT(height(comment), WithinRel(2.54, 1e-14));
  }
  for (const char* comment : {"# a nozzle of 5 mm",
                              "Radius [mm],2.5",
                              "# depth in mm",
                              "# made in May by M. Li",
                              "# speeds in m/s",
                              "# velocity [m s^-1]",
                              "# Time unit: ms",
                              "# units: cm, converted from inches",
                              "# length [mm]: 40",
                              "# the pool that they fall in",
                              "# nozzle diameter in mm",
                              "# probe diameter (inches)",
                              "# tank dimensions in mm",
                              "# length of the nozzle, in mm",
                              "# probe position x in mm",
                              "# x offset in mm",
                              "# error of y in mm",
                              "# height of the probe above the surface in mm",
                              "# surface roughness in um",
                              "# Nozzle diameter unit: mm",
                              "# grid spacing in x and y in mm",
                              "# Data: M. Li",
                              "# probe diameter (unit: in)",
                              "# nozzle profile in mm",
                              "# Units: none",
                              "# nozzle radius, length in mm",
                              "# x: distance from the axis in mm"}) {
    CAPTURE(comment);
    CHECK(height(comment) == 1);
  }
}

TEST_CASE("The note names a unit that was not taken, and the flag then gives it") {
  const LineTrial plain("# probe diameter in inches\nx,y\n0.5,2\n1,3");
  CHECK(plain.is_right());
  CHECK(has(plain.note, "not taken for the table's unit (see --table-unit): 'inches' in line 1"));
  CHECK(LineTrial("# what we saw in mm\nx,y\n5,20\n10,30", "", "mm").is_right());
  CHECK(LineTrial("# measured in inches\nx [cm],y [cm]\n0.5,2\n1,3").is_right());
}

TEST_CASE("A name's unit is told from its other brackets") {
  for (const char* header :
       {"Position[X] (mm),Position[Y] (mm)", "pos(1) [mm],pos(2) [mm]", "r (mm) [raw],h(r) [mm]",
        "P[0]_mm,P[1] in mm", "r/mm,h (run 2) (mm)"}) {
    CAPTURE(header);
    CHECK(LineTrial(header + std::string("\n5,20\n10,30"), "x=1,y=2").is_right());
  }
  CHECK(LineTrial("P[X] (mm),P[Y] (mm)\n5,20\n10,30", "x=P[X],y=P[Y]").is_right());
  CHECK(LineTrial("P[X],P[Y]\n0.5,2\n1,3", "x=1,y=2").is_right());
  for (const char* name : {"x (10^-3 m)", "x (×1000) [m]", "x (in) [mm]", "x/D", "x [furlong]"}) {
    CAPTURE(name);
    const std::string bytes = name + std::string(",y\n5,2\n10,3");
    CHECK(has(line_refusal(bytes), "--table-unit"));
    CHECK(LineTrial(bytes, "", "x=mm").is_right());
  }
}

TEST_CASE("Each column may have its own unit") {
  CHECK(LineTrial("x (µm),y (Å)\n5000,2e8\n10000,3e8").is_right());
  CHECK(LineTrial("x,y\n5,0.02\n10,0.03", "", "mm, Y=m").is_right());
  const std::string mixed = "x [mm],y [px]\n5,400\n10,600";
  CHECK(has(line_refusal(mixed), "y=0.05mm"));
  CHECK(has(LineTrial(mixed, "", "0.05mm").refusal, "--table-unit x="));
  CHECK(LineTrial(mixed, "", "y=0.05mm").is_right());
  for (const char* unit : {"z=mm", "x=", "x=m/s", "u=mm", "mm,cm", "x=-1mm"})
    CHECK_THROWS_AS(given_units(unit), BadInput);

  const auto speed = [](const std::string& title, const std::string& unit) {
    const std::vector<Column> columns{{"x", length_units({})}, {"u", units_of_column("u", {})}};
    return read_columns(title + "\n1,500", "", columns, {.table_unit = unit}).values(0, 1);
  };
  CHECK_THAT(speed("x,u [px/frame]", "u=2mm/s"), WithinRel(1, 1e-14));
  CHECK_THAT(speed("# x, y in mm; u, v in mm/s\nx,u", ""), WithinRel(0.5, 1e-14));
  CHECK(speed("# drop speed in mm/s\nx,u", "mm") == 500);
}

TEST_CASE("Errors have the unit of their heights, unless they have their own") {
  const auto [bytes, unit] = GENERATE(table<std::string, std::string>({
      {"x [px],y [px],error [px]\n100,400,20", "0.05mm"},
      {"x [px],y [px],error (pixels)\n100,400,20", "x=0.1mm,y=0.05mm"},
      {"x,y,error_px\n100,400,20", "0.05mm"},
      {"x [counts],y [counts],error [counts]\n100,400,20", "0.05mm"},
      {"x,y,error [mm]\n100,400,1", "0.05mm"},
      {"x [cm],y [mm],error\n1,20,1", ""},
      {"# errors in mm\nx,y,error\n1,2,1", ""},
      {"x,y,error (std)\n1,2,1", "error=mm"},
      {"x,y_area,error\n10,20,1", "mm"},
      {"x,y,y_area,error\n10,10,20,1", "mm"},
      {"x [cm],y_area [mm],error_area\n1,20,1", ""},
  }));
  CAPTURE(bytes);
  const LineTrial trial(bytes, "", unit);
  REQUIRE(trial.refusal.empty());
  CHECK_THAT(trial.line.y[0], WithinRel(2, 1e-14));
  CHECK_THAT(trial.line.error[0], WithinRel(0.1, 1e-14));
}
