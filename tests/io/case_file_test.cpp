#include "io/case/keys.hpp"
#include "support.hpp"

namespace {

Case parsed(const std::string& bytes) {
  Case c;
  apply_case_file(c, bytes, "my.toml", built_in_closures());
  return c;
}

std::string utf16(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

}  // namespace

TEST_CASE("Case files are read as people save them") {
  const std::u16string wide = u"# café 😀\r\nradius = 0.3\r\nstatistics = \"é#.bin\"\r\n";
  for (const std::string& bytes :
       {std::string("\xEF\xBB\xBFradius = 0.3\nstatistics = 'é#.bin'\n"),
        std::string("# \x93quoted\x94\r\nradius\xA0= 0.3\r\nstatistics = \"\xE9#.bin\"\r\n"),
        std::string("\tRADIUS\t=\t+3e-1 # big\r\"Statistics\" = \"é#.bin\" # no newline"),
        utf16(u"\uFEFF" + wide, false), utf16(u"\uFEFF" + wide, true), utf16(wide, false)}) {
    CHECK(parsed(bytes).radius == 0.3);
    CHECK(parsed(bytes).statistics == "é#.bin");
  }
  CHECK(parsed("Eddy_Viscosity = 0.1").eddy_viscosity == 0.1);
  CHECK(parsed("triangles = 12_000").triangles == 12000);
  CHECK(parsed("gas-discs = [\n  [0, 1, 0.5, 0, 0],  # one\n  [1, 1, 0.2, 0, -1],\n]").gas_discs ==
        Shapes{{0, 1, 0.5, 0, 0}, {1, 1, 0.2, 0, -1}});
}

TEST_CASE("A mistake in a case file is named with its file, line and key") {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"radius = 0,3", "radius: '0,3' has a comma; for a decimal point write 0.3"},
      {"Width = 5", "Width: the key is repeated; line 1"},
      {"radius = 2.5 mm", "radius: '2.5 mm' has 'mm' after the number"},
      {"radius = 1/4", "'1/4' is a fraction or an expression"},
      {"radius = 1 1/2", "is a fraction"},
      {"radius = 2 * 0.1", "or an expression"},
      {"period = 2pi", "or an expression"},
      {"period = sqrt(2)", "in decimal form"},
      {"cells = 0x200", "is hexadecimal, octal or binary"},
      {"cells = 0b11", "is hexadecimal, octal or binary"},
      {"radius = 2.5D-1", "Fortran's exponent; write 2.5e-1"},
      {"courant = 25 %", "is a percentage"},
      {"triangles = 4'000", "is not a number"},
      {"raduis = 1", "raduis: unknown key; did you mean radius?"},
      {"fall_facter = 1", "fall_facter: unknown key; did you mean fall-factor?"},
      {"method = \"gaus-newton\"", "did you mean gauss-newton?"},
      {"closure = \"algebriac\"", "did you mean algebraic?"},
      {"period = nan", "period: 'nan' is not a finite number"},
      {"period = -1", "period: -1 is out of range"},
      {"cells = 10.5", "cells: 10.5 is not a whole number"},
      {"period =", "period: the value is missing"},
      {"closure = \"none", "closure: the quote"},
      {"drops = maybe", "drops: 'maybe' is neither"},
      {"gas-discs = [[0, 1, 0,5, 0, 0]]", "rows of 5 numbers"},
      {"[fluids]", "no [tables]"}};
  for (const auto& mistake : mistakes) {
    const std::string message =
        message_of<BadInput>([&] { parsed("width = 4\n\n" + mistake.first); });
    CAPTURE(message);
    CHECK(message.starts_with("my.toml:3: "));
    CHECK(has(message, mistake.second));
  }
}

TEST_CASE("A saved case reads back exactly, and the shipped base case is the default") {
  Case c;
  c.radius = 1.0 / 3;
  c.flow_rate = 1e-7;
  c.statistics = "a \"b\"\\c #d";
  c.liquid_rectangles = {{0, 0.1, 0.2, 0.3, 0, -1e-3}};
  c.closure_parameters["fall-factor"] = 0.7;
  CHECK(case_text(parsed(case_text(c))) == case_text(c));
  CHECK(parsed(case_text(c)).statistics == c.statistics);
  CHECK(case_text(parsed(read_file(EFS_ROOT "/cases/base.toml"))) == case_text({}));
}

TEST_CASE("Damaged case files are read or refused, and never crash") {
  Random random(7);
  int refused = 0;
  const std::string original = read_file(EFS_ROOT "/cases/bubble.toml");
  for (int trial = 0; trial < 500; ++trial) {
    std::string bytes = original.substr(0, static_cast<int>(random(1, count(original))));
    for (int k = 0; k < 3; ++k) {
      bytes[static_cast<int>(random(0, count(bytes)))] = static_cast<char>(random.engine());
    }
    refused += message_of<BadInput>([&] { parsed(bytes); }).starts_with("my.toml") ? 1 : 0;
  }
  CHECK(refused > 250);
}

TEST_CASE("Table I in the scaled units") {
  const Physics physics = scaled_physics({});
  CHECK_THAT(physics.gravity, WithinRel(0.0981, 1e-14));
  CHECK_THAT(physics.surface_tension, WithinRel(0.07, 1e-14));
  CHECK_THAT(physics.liquid.viscosity, WithinRel(1e-4, 1e-14));
  CHECK_THAT(physics.gas.viscosity, WithinRel(1e-6, 1e-14));
  CHECK_THAT(physics.gas.density, WithinRel(1e-3, 1e-14));
}

TEST_CASE("Strings and lists mean what TOML says, or are refused") {
  CHECK(parsed(R"(closure = "n\u006fne")").closure == "none");
  for (const auto& [typed, meant] :
       std::map<std::string, std::string>{{R"("C:\\runs\t\U0001F600")", "C:\\runs\t😀"},
                                          {R"('C:\runs')", "C:\\runs"},
                                          {"\"a\u00A0b\tc\"\u00A0# so", "a\u00A0b\tc"},
                                          {"\"\"\"\na \\\n   b\"c\"\"\"\"", "a b\"c\""},
                                          {"\'\'\'a\\\n'b\'\'\'", "a\\\n'b"},
                                          {"''", ""}}) {
    CHECK(parsed("statistics = " + typed + "\nradius = 0.3").statistics == meant);
  }
  const auto refusal = [](const std::string& text) {
    return message_of<BadInput>([&] { parsed(text); });
  };
  CHECK(has(refusal(R"(statistics = "C:\data")"), "\\d is no escape"));
  CHECK(has(refusal(R"(statistics = "\uD800")"), "is no escape"));
  CHECK(has(refusal("gas-discs = [[0, 1\n2, 0.5, 0, 0]]"), "is a comma missing"));
  CHECK(has(refusal("statistics = \'\'\'a\n\nb\'\'\'\nradius = x"), "my.toml:4: radius"));
}

TEST_CASE("Whatever efs writes to case.toml, it reads back the same") {
  Random random(12);
  const std::vector<std::string> letters{"a",      "\"", "'",    "\\",   "#",    " ", "\t",
                                         "\n",     "\r", "\x01", "\x1A", "\x7F", "é", "\u00A0",
                                         "\uFEFF", "😀",  "=",    "[",    "u"};
  const auto pick = [&](const auto& items) {
    return items[static_cast<int>(random(0, count(items)))];
  };
  for (int trial = 0; trial < 100; ++trial) {
    Case c;
    for (const Key& key : case_keys()) {
      const double number =
          std::clamp(std::copysign(std::pow(10, random(-13, 13)), random(-0.2, 1)),
                     key.bounds.least, key.bounds.most);
      if (const auto* member = std::get_if<double Case::*>(&key.member)) c.** member = number;
      if (const auto* member = std::get_if<int Case::*>(&key.member))
        c.** member = static_cast<int>(number);
      if (const auto* member = std::get_if<bool Case::*>(&key.member))
        c.** member = random(0, 1) < 0.5;
      if (const auto* member = std::get_if<Automatic Case::*>(&key.member);
          member && trial % 2 == 0)
        c.** member = number;
      if (const auto* member = std::get_if<Shapes Case::*>(&key.member)) {
        c.** member = Shapes(trial % 3, std::vector(static_cast<int>(number), random(-9, 9)));
      }
      if (!key.choices.empty()) set_key(c, key.name, pick(key.choices), {});
    }
    for (int k = 0; k < trial % 9; ++k) c.statistics += pick(letters);
    const Case back = parsed(case_text(c));
    REQUIRE(case_text(back) == case_text(c));
    REQUIRE(back.statistics == c.statistics);
    REQUIRE(back.gravity == c.gravity);
  }
}
