#include "paper/6_results/beyond/assess_kappa.hpp"

namespace efs {

void assess_kappa(PerturbationCheck& check, const Vector& epsilon, int samples_per_decade) {
  constexpr double near_one = 1e-2;  // what a plot of ϰ, such as the paper's, shows as 1
  const Eigen::ArrayXd error = (check.kappa.array() - 1).abs();
  check.best_error = infinity;
  int run = 0;
  for (int k = 0; k < count(error); ++k) {
    run = error[k] < near_one ? run + 1 : 0;
    check.decades = std::max(check.decades, (run - 1.0) / samples_per_decade);
    if (error[k] < check.best_error) check.best_error = error[k];
  }
  // The remainder is ε ⟨∇J, ζ⟩ (ϰ - 1). Its order is the median over the decades from ε = 1e-7 to
  // 1e-4: below them lies round-off, and above them higher orders may cancel it.
  std::vector<double> orders;
  for (int k = 0; k + samples_per_decade < count(error); ++k) {
    if (epsilon[k] < 0.99e-7 || epsilon[k] > 1.01e-5) continue;
    const double order = 1 + std::log10(error[k + samples_per_decade] / error[k]);
    orders.push_back(std::isnan(order) ? 0 : order);
  }
  std::ranges::sort(orders);
  check.taylor_order = orders[orders.size() / 2];
}

}  // namespace efs
