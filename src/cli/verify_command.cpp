// efs verify

#include "base/interrupt.hpp"
#include "cli/commands.hpp"
#include "verify/benchmarks.hpp"

namespace efs {

Outcome verify_command(const Invocation& call, Workbench& bench) {
  const bool all = std::ranges::count(call.words, "all") > 0;
  std::vector<Benchmark> chosen;
  std::vector<std::string> names{"all"};
  for (const Benchmark& benchmark : benchmarks()) {
    names.push_back(benchmark.name);
    if (all || std::ranges::count(call.words, benchmark.name) > 0) chosen.push_back(benchmark);
  }
  for (const std::string& word : call.words) {
    if (std::ranges::count(names, word) == 0) {
      throw BadInput("verify: '" + word + "' is not one of " + joined(names, ", "));
    }
  }

  std::vector<Report> reports(chosen.size());
  bench.workers.run(count(chosen), [&](int k) {
    bench.log("Running " + chosen[k].name);
    try {
      reports[k] = chosen[k].run(call.quick);
    } catch (const Interrupted&) {  // only the finished benchmarks are reported
    } catch (const Failure& failure) {
      reports[k].checks = {{failure.what(), unknown, 0, 0, ""}};
    }
  });

  Outcome outcome;
  Table rows;
  for (int k = 0; k < count(chosen); ++k) {
    if (reports[k].checks.empty()) continue;
    const std::string& name = chosen[k].name;
    outcome.files[name + ".svg"] = svg_document({chosen[k].title, reports[k].panels});
    for (const Check& check : reports[k].checks) {
      const bool is_judged = !check.is_only_shown() || !check.passed();  // NaN fails anywhere
      Value passed = is_judged ? Value(check.passed()) : Value(unknown);
      if (!is_judged) passed.shown = "(information)";
      rows.push_back({{"benchmark", name},
                      {"quantity", check.quantity},
                      {"ours", check.ours},
                      {"reference", check.reference},
                      {"tolerance", check.tolerance},
                      {"passed", passed},
                      {"source", check.source}});
      if (!check.passed()) {
        outcome.failures.push_back(name + " is out of tolerance: " + check.quantity);
      }
    }
  }
  outcome.files["verify.csv"] = csv_text(rows);
  outcome.summary = {{"checks", rows}, {"passed", outcome.failures.empty() && !interrupted()}};
  return outcome;
}

}  // namespace efs
