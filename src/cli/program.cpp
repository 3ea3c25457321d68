// One run of the program: parse, compute, write, report.
#include <ostream>

#include "base/interrupt.hpp"
#include "cli/options.hpp"

namespace efs {
namespace {

/// Fills in the defaults of the closures in use, so that the saved case is complete, and warns of
/// parameters that none of them reads.
void settle_closure_parameters(Request& request, const Workbench& bench) {
  Case& c = request.parameters;

  std::map<std::string, double> unread = c.closure_parameters;
  for (const ClosureModel& model : bench.catalogue) {
    if (model.name != c.closure &&
        std::ranges::count(request.words, model.name, normal_spelling) == 0)
      continue;
    for (const Parameter& parameter : model.parameters) {
      unread.erase(normal_spelling(parameter.name));
      if (model.name == c.closure) {
        c.closure_parameters.try_emplace(normal_spelling(parameter.name), parameter.value);
      }
    }
  }
  for (const auto& [name, value] : unread) {
    bench.log("warning: " + name + " has no effect with the closure " + c.closure);
  }
}

int run(Invocation call, const Catalogue& catalogue, std::ostream& out, const Log& log) {
  Workbench bench(catalogue, call.cache, call.threads, log);
  Request& request = call.request;
  require_writable(request.out, "--out");
  settle_closure_parameters(request, bench);

  const InterruptGuard guard;
  Outcome outcome;
  try {
    outcome = call.command(request, bench);
  } catch (const Failure& failure) {
    outcome = {.summary = {{"converged", false}}, .failures = {failure.what()}};
  }
  if (!outcome.folder) {
    outcome.folder = std::make_shared<RunFolder>(request.out, call.files);
    if (interrupted())
      outcome.failures = {"interrupted; the results are those that were finished by then"};
  }
  const bool complete = outcome.failures.empty();
  const Path folder = complete ? request.out : outcome.folder->place_for_partial();
  if (folder != request.out)
    outcome.failures.back() += "; the earlier results in " + request.out.string() + " are kept";
  for (std::string& picture : outcome.pictures) picture = (folder / picture).string();
  if (!outcome.pictures.empty()) outcome.summary.add("picture", joined(outcome.pictures, " "));
  outcome.summary.add("message", joined(outcome.failures, "; "));
  const std::string json = outcome.summary.json() + "\n";
  outcome.files["summary.json"] = json;
  if (call.takes_case) outcome.files.try_emplace("case.toml", case_text(request.parameters));
  outcome.folder->write(outcome.files, complete);

  out << (call.json ? json
                    : outcome.summary.text() + "The results are in " + folder.string() + "\n");
  for (const std::string& failure : outcome.failures) log("error: " + failure);
  return outcome.failures.empty() ? 0 : 1;
}

}  // namespace

int run_arguments(const std::vector<std::string>& arguments,
                  const std::vector<ClosureModel>& closures, std::ostream& out, std::ostream& err) {
  std::mutex one_line_at_a_time;
  const Log log = [&](const std::string& line) {
    const std::lock_guard lock(one_line_at_a_time);
    err << line << '\n' << std::flush;
  };
  try {
    const Catalogue catalogue = catalogue_with(closures);
    const std::optional<Invocation> call = parse_arguments(arguments, catalogue, out, log);
    const int status = call ? run(*call, catalogue, out, log) : 0;
    if (!out.flush()) throw WriteError("cannot write to standard output; is the disk full?");
    return status;
  } catch (const BadInput& error) {
    log(std::string("error: ") + error.what());
    return 2;
  } catch (const std::bad_alloc&) {
    log("error: out of memory; use fewer cells or triangles");
  } catch (const std::exception& error) {
    log(std::string("error: ") + error.what());
  }
  return 1;
}

}  // namespace efs
