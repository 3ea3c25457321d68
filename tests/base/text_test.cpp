#include <cstdio>

#include "support.hpp"

TEST_CASE("A rounded number has the digits that printf gives") {
  Random random(1);
  std::vector<double> values{0,      0.5,  1.5,  2.5, 0.125, 9.9999999999999,
                             999.95, 1e-4, 1e-5, 100, 1e22};
  for (int n = 0; n < 3000; ++n) {
    values.push_back(random(-1, 1) * std::pow(10, random(-25, 15)));
    values.push_back(std::round(random(0, 2000)) * std::pow(10, std::round(random(-12, 8))));
  }
  int wrong = 0;
  for (const double value : values) {
    for (int digits = 1; digits <= 14; ++digits) {
      std::array<char, 64> text{};
      std::snprintf(text.data(), text.size(), "%.*g", digits, value);
      if (short_text(value, digits) != text.data() && ++wrong == 1)
        CHECK(short_text(value, digits) == text.data());
    }
  }
  CHECK(wrong == 0);
}
