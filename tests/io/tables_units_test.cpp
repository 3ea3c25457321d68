// The units of a table: in its names, in its comments and in --table-unit.
#include "io/tables_support.hpp"

namespace {

/// The points (0.5, 2) and (1, 3) under a comment, with x and y in units of so many cm.
LineTrial under_comment(const std::string& comment, double x_unit, double y_unit) {
  return LineTrial(
      joined({comment, "\nx,y,depth\n", exact_text(0.5 / x_unit), ",", exact_text(2 / y_unit),
              ",1\n", exact_text(1 / x_unit), ",", exact_text(3 / y_unit), ",1"},
             ""));
}

}  // namespace

TEST_CASE("A comment's unit is applied if the case calls for it, whatever the comment says") {
  for (const char* comment :
       {"% Length unit:  in", "# lengths in inches", "Units,in", "# x and y are in inches.",
        "# x [in], y [in]", "The surface (in)", "# measured in inches", "# in units of 25.4 mm",
        "# x, y in inches", "# Run 3, all lengths in inches", "# Run 3 (units: in)",
        "# Taken in May. All values are given in inches",
        "# Digitised surface profile of run 7 (inches)",
        "# nozzle diameter in mm; coordinates in inches",
        "# x (horizontal) and y (vertical) in inches", "# 1 unit = 25.4 mm",
        "# Note that all lengths are in inches", "# x/y in inches"}) {
    CAPTURE(comment);
    CHECK(under_comment(comment, 2.54, 2.54).is_right());
    CHECK(under_comment(comment, 1, 1).is_right());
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
    CHECK(under_comment(comment, 1, 1).is_right());
  }
}

TEST_CASE("The columns may differ in unit, and a comment may be in any language") {
  for (const char* comment : {"# x in cm, y in inches", "# y: height above the floor, in inches",
                              "# Column 2: height [in]", "# y and error in inches"}) {
    CAPTURE(comment);
    CHECK(under_comment(comment, 1, 2.54).is_right());
  }
  CHECK(under_comment("# x in cm, y in mm", 1, 0.1).is_right());
  CHECK(under_comment("# a cut along x, with all lengths in mm", 0.1, 0.1).is_right());
  CHECK(under_comment("# Längen in mm, Geschwindigkeiten in m s^-1", 0.1, 0.1).is_right());
  CHECK(has(under_comment("# toutes les cotes en m.", 100, 100).note, "y from column 2 in m"));
  CHECK(LineTrial("# measured in inches\nx [cm],y [cm]\n0.5,2\n1,3").is_right());
}

TEST_CASE("Where no reading or two readings fit, the flag that the refusal gives settles it") {
  const auto [bytes, unit, flag] = GENERATE(table<std::string, std::string, std::string>({
      {"x,y\n0.005,0.02\n0.01,0.03", "", "m"},
      {"x,y\n5,20\n10,30", "m", "m,x=mm,y=mm"},
      {"x,y\n0.5,20\n1,30", "", "x=scaled,y=mm"},
      {"x [m],y [m]\n5,20\n10,30", "", "x=mm,y=mm"},
      {"# heights in mm\nx,y\n0.5,20\n1,30", "", "x=scaled,y=mm"},
  }));
  const std::string refusal = LineTrial(bytes, "", unit).refusal;
  CAPTURE(bytes, refusal);
  CHECK(has(refusal + " ", "--table-unit " + flag + " "));
  CHECK(LineTrial(bytes, "", flag).is_right());
}

TEST_CASE("The usual spellings of a speed's unit are read") {
  for (const char* name : {"u [mm/s]", "u (mm s^-1)", "u [mm s-1]", "u [mm·s⁻¹]", "u [mm.s-1]",
                           "u/(mm/s)", "u_mm_s", "u [mm*s^{-1}]", "U (mm/sec)",
                           "u in mm per second", "u_mm_per_s", "u [ mm / s ]", "u [0.1 cm/s]"}) {
    CAPTURE(name);
    TableFile table(std::string("x,y,") + name + "\n1,1,500", "", {"x", "y", "u"}, {});
    table.read({"x", "y", "u"});
    table.convert({2}, [](const Matrix&) { return Verdict{}; });
    CHECK_THAT(table.values(0, 2), WithinRel(0.5, 1e-14));
  }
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
    CHECK_THROWS_AS(check_table_keys({.table_unit = unit}), BadInput);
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
