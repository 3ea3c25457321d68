// The four pages in notes/ must stay short, stand alone, and give the numbers that efs gives. The
// three things to try at the end of each must turn out as it says.
#include <regex>

#include "support.hpp"

namespace {

/// A page's source, and what its program prints and draws.
struct PageRun {
  Scratch folder;
  std::string source, printed, picture;
  int status;

  /// `settings`, such as "cells=8 adjoint=0", go into the environment, as make would put them.
  PageRun(const std::string& name, const std::string& executable, const std::string& settings)
      : source(read_file(EFS_ROOT "/notes/" + name + ".cpp")) {
    const std::string command = settings + " '" + executable + "' '" + folder / "page.svg" +
                                "' >'" + folder / "page.txt" + "'";
    status = std::system(command.c_str());
    printed = read_file(folder / "page.txt");
    if (exists(folder.path / "page.svg")) picture = read_file(folder / "page.svg");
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

PageRun film(const std::string& settings = "") { return {"page_film", EFS_PAGE_FILM, settings}; }
PageRun column(const std::string& settings = "") { return {"one_page", EFS_ONE_PAGE, settings}; }
PageRun drops(const std::string& settings = "") { return {"page_drops", EFS_PAGE_DROPS, settings}; }
PageRun adjoint_page(const std::string& settings = "") {
  return {"page_adjoint", EFS_PAGE_ADJOINT, settings};
}

/// The change of the wall's height from the first mesh to the second, over the next change.
double ratio_of_changes(const PageRun& coarse, const PageRun& middle, const PageRun& fine) {
  CHECK((coarse.status == 0 && middle.status == 0 && fine.status == 0));
  const std::string field = "wall_height";
  return (coarse[field] - middle[field]) / (middle[field] - fine[field]);
}

void check_page(const PageRun& page, int most_lines) {
  CHECK(std::ranges::count(page.source, '\n') <= most_lines);
  CHECK(!has(page.source, "#include \""));
  REQUIRE(page.status == 0);
  CHECK(has(page.source, "// Three things to try"));
  CHECK(has(page.picture, "<path"));
  CHECK((has(page.picture, "x [cm]") || has(page.picture, "x and y are in cm")));
  CHECK(page.picture.ends_with("</svg>\n"));
}

bool cost_always_falls(const PageRun& page) {
  const Eigen::ArrayXd J = page.numbers_after("J =");
  return (J.tail(J.size() - 1) <= J.head(J.size() - 1)).all();
}

}  // namespace

TEST_CASE("The film has Nusselt's thickness, to second order", "[slow]") {
  const PageRun page = film();
  check_page(page, 100);
  CHECK(cost_always_falls(page));
  const double nusselt = std::cbrt(3 * 0.1 * 0.05 / 0.0981);
  CHECK_THAT(page["thickness"], WithinRel(nusselt, 1e-3));
  const std::string kappa = "1e-08: ϰ =";
  CHECK_THAT(page[kappa], WithinAbs(1, 2e-3));

  const PageRun fine = film("cells=32");
  CHECK_THAT((page["thickness"] - nusselt) / (fine["thickness"] - nusselt), WithinAbs(4, 0.1));
  CHECK_THAT((page[kappa] - 1) / (fine[kappa] - 1), WithinAbs(4, 0.1));
  CHECK_THAT(film("flow_rate=0.4")["thickness"], WithinRel(2 * page["thickness"], 1e-5));
  const PageRun halved = film("adjoint=0");
  CHECK_THAT(halved[kappa], WithinAbs(2, 0.01));
  CHECK_THAT(halved["thickness"], WithinAbs(page["thickness"], 2e-6));
}

TEST_CASE("A page refuses a setting that it cannot take, and gives its range", "[slow]") {
  const auto check_refusal = [](const PageRun& page) {
    CHECK(page.status != 0);
    CHECK(has(page.printed, "it must lie between"));
    CHECK(page.picture.empty());
  };
  check_refusal(film("cells=1"));
  check_refusal(column("edges=many"));
  check_refusal(drops("cells=4"));
}

TEST_CASE("The one page finds the surface that efs does", "[slow]") {
  const PageRun page = column();
  check_page(page, 200);
  const ProgramRun run = page.efs_run("solve");
  constexpr double lip = 0.25;
  CHECK(run["neck_half_width"] < 0.8 * lip);  // a true neck, and not the lip
  for (const std::string field : {"neck_half_width", "wall_height"}) {
    CHECK_THAT(page[field], WithinAbs(run[field], 0.005));
  }
  CHECK_THAT(page["1e-06: ϰ ="], WithinAbs(1, 1e-3));
  CHECK(cost_always_falls(page));

  CHECK_THAT(ratio_of_changes(column("edges=40"), page, column("edges=160")), WithinAbs(4, 0.6));
  const PageRun shallow = column("depth=2.5");
  CHECK(shallow.status != 0);
  CHECK(has(shallow.printed, "The neck closes: raise the depth"));
  CHECK(shallow.picture.ends_with("</svg>\n"));
}

TEST_CASE("Exercise 4: with the L² gradient, J only creeps down", "[slow]") {
  const PageRun page = column("sobolev=0");
  CHECK(has(page.printed, "Not converged. The L² gradient"));
  CHECK(cost_always_falls(page));
  const Eigen::ArrayXd J = page.numbers_after("J =");
  REQUIRE(J.size() == 101);
  CHECK(J[100] < J[50]);
  CHECK_THAT(J[100] / J[0], WithinAbs(0.75, 0.1));  // the answer says "by about a quarter"
  const Eigen::ArrayXd finer = column("sobolev=0 edges=160").numbers_after("J =");
  REQUIRE(finer.size() == 101);
  CHECK_THAT((1 - finer[100] / finer[0]) / (1 - J[100] / J[0]), WithinAbs(0.5, 0.1));
}

TEST_CASE("The page of drops finds the mean surface that efs does", "[slow]") {
  const PageRun page = drops();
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

  // Each coarse column of cells covers two fine ones.
  const auto in_pairs = [](const Eigen::ArrayXd& fine) -> Eigen::ArrayXd {
    return fine.reshaped(2, fine.size() / 2).colwise().mean().transpose();
  };
  const PageRun coarse = drops("cells=16");
  const Eigen::ArrayXd coarse_y = coarse.numbers_after("y =");
  REQUIRE(2 * coarse_y.size() == y.size());
  CHECK((coarse_y - in_pairs(y)).abs().maxCoeff() < 2 * cell);
  CHECK((coarse_y - in_pairs(truth)).abs().mean() > (y - truth).abs().mean());
  const double crater = coarse["crater_depth"];
  CHECK_THAT(drops("cells=16 period=2")["crater_depth"] / crater, WithinAbs(2, 0.3));
  CHECK_THAT(drops("cells=16 tension=0.14")["crater_depth"] / crater, WithinAbs(0.55, 0.1));
}

TEST_CASE("The page of the adjoint finds the surface that efs does", "[slow]") {
  const PageRun page = adjoint_page();
  check_page(page, 420);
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
  for (const std::string panel : {"its mesh", "Its flow", "Its adjoint", "The iterates"})
    CHECK(has(page.picture, panel));

  CHECK(ratio_of_changes(adjoint_page("edges=12"), adjoint_page("edges=24"),
                         adjoint_page("edges=48")) > 3);
  const PageRun shallow = adjoint_page("edges=16 depth=2.5");
  CHECK(shallow.status == 0);
  CHECK(shallow["neck_half_width"] > 0.1);
  const PageRun wrong = adjoint_page("edges=16 adjoint=0");
  CHECK(wrong["1e-06: ϰ ="] < 0);
  CHECK_THAT(wrong["neck_half_width"], WithinAbs(page["neck_half_width"], tolerance));
}
