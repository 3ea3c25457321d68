// The three pages in notes/ must stay short, stand alone, and give the numbers that efs gives.
#include <regex>

#include "support.hpp"

namespace {

/// A page's source, and what its program prints and draws.
struct PageRun {
  Scratch folder;
  std::string source, printed, picture;
  int status;

  PageRun(const std::string& name, const std::string& executable)
      : source(read_file(EFS_ROOT "/notes/" + name + ".cpp")) {
    const std::string command =
        "'" + executable + "' '" + folder / "page.svg" + "' >'" + folder / "page.txt" + "'";
    status = std::system(command.c_str());
    printed = read_file(folder / "page.txt");
    picture = read_file(folder / "page.svg");
  }

  /// Each number that is printed after the words, which are a regular expression.
  [[nodiscard]] Eigen::ArrayXd numbers_after(const std::string& words) const {
    const std::regex pattern(words + " (\\S+)");
    std::vector<double> found;
    for (std::sregex_iterator it(printed.begin(), printed.end(), pattern), end; it != end; ++it) {
      found.push_back(std::stod((*it)[1]));
    }
    REQUIRE(!found.empty());
    return Eigen::ArrayXd::Map(found.data(), std::ssize(found));
  }
  double operator[](const std::string& words) const { return numbers_after(words)[0]; }

  /// Runs the efs command that the page's opening comment gives, with more flags if wanted.
  [[nodiscard]] ProgramRun efs_run(const std::string& out, const std::string& flags = "") const {
    std::smatch command;
    REQUIRE(std::regex_search(source, command, std::regex("//   build/efs (.*)")));
    ProgramRun run = program(command.str(1) + flags, {"--json", "--out", folder / out});
    REQUIRE(run.status == 0);
    return run;
  }
};

void check_page(const PageRun& page, int most_lines) {
  CHECK(std::ranges::count(page.source, '\n') <= most_lines);
  CHECK(!has(page.source, "#include \""));
  REQUIRE(page.status == 0);
  CHECK(has(page.picture, "<path"));
  CHECK(page.picture.ends_with("</svg>\n"));
}

bool cost_always_falls(const PageRun& page) {
  const Eigen::ArrayXd J = page.numbers_after("J =");
  return (J.tail(J.size() - 1) <= J.head(J.size() - 1)).all();
}

}  // namespace

TEST_CASE("The one page finds the surface that efs does", "[slow]") {
  const PageRun page("one_page", EFS_ONE_PAGE);
  check_page(page, 200);
  const ProgramRun run = page.efs_run("solve");
  constexpr double lip = 0.25;
  CHECK(run["neck_half_width"] < 0.8 * lip);  // a true neck, and not the lip
  for (const std::string field : {"neck_half_width", "wall_height"}) {
    CHECK_THAT(page[field], WithinAbs(run[field], 0.005));
  }
  CHECK_THAT(page["1e-06: ϰ ="], WithinAbs(1, 1e-3));
  CHECK(cost_always_falls(page));
}

TEST_CASE("Exercise 4: with the L² gradient, J only creeps down", "[slow]") {
  const PageRun page("one_page", EFS_EXERCISE_4);
  CHECK(has(page.printed, "Not converged."));
  CHECK(cost_always_falls(page));
  const Eigen::ArrayXd J = page.numbers_after("J =");
  REQUIRE(J.size() == 101);
  CHECK(J[100] < J[50]);
  CHECK_THAT(J[100] / J[0], WithinAbs(0.75, 0.1));  // the answer says "by about a quarter"
}

TEST_CASE("The page of drops finds the mean surface that efs does", "[slow]") {
  const PageRun page("page_drops", EFS_PAGE_DROPS);
  check_page(page, 300);
  CHECK(std::abs(page["volume_drift"]) < 1e-10);

  // Both have the same cells. The table of efs also has a row on the axis and one on the wall.
  CHECK(page.efs_run("simulate")["averaged_over"] > 0);
  const Eigen::ArrayXd y = page.numbers_after("y =");
  const Eigen::ArrayXd table = csv_column(page.folder / "simulate/mean-surface.csv", "y");
  REQUIRE(table.size() == y.size() + 2);
  const Eigen::ArrayXd truth = table.segment(1, y.size());

  // The two schemes differ within a cell, so we ask for a quarter of one on average.
  constexpr double cell = 4.0 / 64;
  constexpr double flat_pool = 2.5;
  CHECK((y - truth).abs().mean() < cell / 4);
  CHECK((y - truth).abs().maxCoeff() < cell);
  CHECK((flat_pool - truth).abs().mean() > cell);
  CHECK((flat_pool - truth).abs().maxCoeff() > 3 * cell);
}

TEST_CASE("The page of the adjoint finds the surface that efs does", "[slow]") {
  const PageRun page("page_adjoint", EFS_PAGE_ADJOINT);
  check_page(page, 350);
  constexpr double tolerance = 0.01;
  const ProgramRun run = page.efs_run("solve");
  for (const std::string field : {"neck_half_width", "wall_height"}) {
    CHECK_THAT(page[field], WithinAbs(run[field], tolerance));
  }
  const ProgramRun at_rest = page.efs_run("at-rest", " --flow-rate 0");
  CHECK(run["neck_half_width"] - at_rest["neck_half_width"] > 5 * tolerance);

  // The gradient is exact, so the error of (54) is that of the difference, and falls like ε.
  const double error = page["1e-05: ϰ ="] - 1;
  CHECK_THAT(page["1e-04: ϰ ="] - 1, WithinRel(10 * error, 0.05));
  CHECK_THAT(page["1e-06: ϰ ="] - 1, WithinRel(error / 10, 0.05));
  CHECK(cost_always_falls(page));
}
