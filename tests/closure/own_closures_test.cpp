// The closures of notes/closures.md: one that starts from ours, and one with free profiles.
#include "../../notes/free_profiles.cpp"
#include "efs/efs.hpp"
#include "efs/shipped_closures.hpp"
#include "support.hpp"

TEST_CASE("The public header gives each shipped closure by its name") {
  using namespace closures;
  const std::map<std::string, ClosureModel (*)()> functions{{"none", none},
                                                            {"algebraic", algebraic},
                                                            {"accelerating", accelerating},
                                                            {"mixing-length", mixing_length},
                                                            {"rain", rain},
                                                            {"splash", splash},
                                                            {"one-equation", one_equation},
                                                            {"weld", weld},
                                                            {"data", data},
                                                            {"data-liquid", data_liquid},
                                                            {"data-load", data_load},
                                                            {"data-layer", data_layer}};
  for (const auto& [name, function] : functions) CHECK(function().name == name);
}

TEST_CASE("A term can be added to splash, which keeps its keys and its rain") {
  ClosureModel model = closures::splash();
  model.name = "splash-drag";
  model.parameters.push_back({"drag", 0});
  model.make = [splash = model.make](const ClosureInput& in) {
    Closure closure = splash(in);
    closure.force = [drag = in.parameters.at("drag")](Vec, Vec v) { return -drag * v; };
    return closure;
  };
  Settings settings{{"triangles", "200"}, {"method", "gauss-newton"}, {"splash-shear", "0.2"}};
  const double plain = solve(closures::splash(), settings).velocity(1, 2.3)[0];
  CHECK_THAT(solve(model, settings).velocity(1, 2.3)[0], WithinRel(plain, 1e-6));
  settings["drag"] = "1";
  CHECK(solve(model, settings).velocity(1, 2.3)[0] < 0.9 * plain);
}

TEST_CASE("Free profiles fit one case's flow, and find the flux that was measured", "[slow]") {
  ClosureModel model = closures::free_profiles();
  model.name = "inverted";  // a reader may have copied the file among the built-in closures
  std::vector<std::string> keys(model.parameters.size());
  std::ranges::transform(model.parameters, keys.begin(), &Parameter::name);
  const std::string folder = EFS_ROOT "/cases/viscous/case03";
  const FitResult result =
      fit(model, keys, {{"truth", folder}, {"flow-weight", "0.04"}, {"triangles", "400"}});
  REQUIRE(result.converged);
  CHECK(result.flow_error < 0.1);
  CHECK(result.distance < 0.01);

  // The mean of q = Q Σ c_n sin(nkx)/nk over half of the box.
  const Setup c = true_cases(folder)[0].setup;
  const double k = 2 * pi / c->width;
  double mean_flux = 0;
  for (int n = 1; n <= 7; n += 2)
    mean_flux +=
        c->flow_rate * result.values.at("flux-" + std::to_string(n)) * 2 / (pi * n * n * k);
  CHECK_THAT(mean_flux, WithinRel(csv_column(folder + "/budget.csv", "layer_flux").mean(), 0.25));
}
