// Names and numbers as text.
#include <clocale>

#include "io/results/table.hpp"
#include "support.hpp"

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
