// One run of the program: parse, compute, write, report.
#include <iostream>

#include "base/build_info.hpp"
#include "cli/commands.hpp"
#include "cli/own_input.hpp"
#include "io/case/closure_names.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace efs {
namespace {

/// A run makes and frees large buffers for each snapshot. By default glibc returns them to the
/// system at once, and the page faults that follow take 2 % of the time.
void keep_freed_memory() {
#ifdef __GLIBC__
  constexpr int megabyte = 1 << 20;
  mallopt(M_MMAP_THRESHOLD, 16 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 32 * megabyte);
#endif
}

/// As a POSIX shell reads it back.
std::string shell_word(const std::string& word) {
  const auto is_plain = [](char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
           (letter >= '0' && letter <= '9') ||
           std::string("_-+=:,./@%").find(letter) != std::string::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return quoted + "'";
}

/// Where the result came from. It is not printed for people, who have just typed it.
Record provenance(const std::vector<std::string>& arguments) {
  std::string command = "efs";
  for (const std::string& word : arguments) command += " " + shell_word(word);
  Record record{{"version", version()}, {"command", command}};
  for (auto& [name, value] : record.entries) value.shown.clear();
  return record;
}

/// Gives another name to each result whose own is taken by a file that must stay, and says so.
void keep_files_that_must_stay(const Invocation& call, const Path& folder, Outcome& outcome,
                               const Log& log) {
  std::vector<std::string> notes;
  for (auto& [name, content] : without_case_file(std::exchange(outcome.files, {}), call)) {
    const std::string other = free_name(call, folder, name);
    outcome.files[other] = std::move(content);
    if (other == name) continue;
    std::ranges::replace(outcome.pictures, name, other);
    if (outcome.flow_picture == name) outcome.flow_picture = other;
    notes.push_back(joined({(folder / name).string(), " is kept, so the new one is ", other}, ""));
    log("note: " + notes.back());
  }
  if (!notes.empty()) outcome.summary.add("renamed", joined(notes, "; "));
}

/// Writes the files, prints the summary, and returns the exit status.
int report(const Invocation& call, Outcome outcome, std::ostream& out, const Log& log) {
  const bool complete = outcome.failures.empty();
  const Path folder = complete ? call.out : outcome.folder->place_for_partial();
  if (folder != call.out)
    outcome.failures.back() += "; the earlier results in " + call.out.string() + " are kept";
  keep_files_that_must_stay(call, folder, outcome, log);
  for (std::string& picture : outcome.pictures) picture = (folder / picture).string();
  if (!outcome.pictures.empty()) outcome.summary.add("picture", joined(outcome.pictures, " "));
  if (!outcome.flow_picture.empty())
    outcome.summary.add("flow_picture", (folder / outcome.flow_picture).string());
  outcome.summary.add("message", joined(outcome.failures, "; "));
  const std::string json = outcome.summary.json() + "\n";
  outcome.files["summary.json"] = json;
  outcome.folder->write(outcome.files, complete);

  out << (call.json ? json
                    : outcome.summary.text() + "The results are in " + folder.string() + "\n");
  for (const std::string& failure : outcome.failures) log("error: " + failure);
  return complete ? 0 : 1;
}

Outcome compute(const Invocation& call, const Catalogue& catalogue, const Log& log) {
  Workbench bench(catalogue, call.cache, call.threads, log);
  bench.runs.log = [&](const std::string& line) {  // a table of statistics may draw warnings
    const std::string mark = "warning: ";
    line.starts_with(mark) ? bench.warn(line.substr(mark.size())) : log(line);
  };
  if (call.request.file_is_empty)
    bench.warn(call.request.case_file.string() + " sets no key, so this is the base case");
  Outcome outcome;
  try {
    outcome = call.command.run(call, bench);
  } catch (const Failure& failure) {
    outcome = {.summary = {{"converged", false}}, .failures = {failure.what()}};
  }
  if (!outcome.folder) {
    outcome.folder = std::make_shared<RunFolder>(call.out, split(call.command.files, ' '));
    if (interrupted())
      outcome.failures = {"interrupted; the results are those that were finished by then"};
  }
  if (call.command.task != Task::verify)
    outcome.files.try_emplace("case.toml", saved_case(call.request.given, catalogue));
  if (std::ranges::count(outcome.summary.entries, "warnings", &Record::Entry::first) == 0)
    outcome.summary.add("warnings", joined(bench.warnings(), "; "));
  return outcome;
}

}  // namespace

int run_arguments(const std::vector<std::string>& arguments,
                  const std::vector<ClosureModel>& closures, std::ostream& out, std::ostream& err) {
  keep_freed_memory();
  std::mutex one_line_at_a_time;
  const Log log = [&](const std::string& line) {
    const std::lock_guard lock(one_line_at_a_time);
    err << line << '\n' << std::flush;
  };
  std::optional<InterruptGuard> guard;  // it must outlive the last message
  try {
    const Catalogue catalogue = catalogue_with(closures);
    int status = 0;
    if (const std::optional<Invocation> call = parse_arguments(arguments, catalogue, out)) {
      require_writable(call->out, "--out");
      refuse_to_overwrite_input(*call, split("summary.json case.toml " + call->command.files, ' '));
      guard.emplace();
      Outcome outcome = compute(*call, catalogue, log);
      outcome.summary.add(provenance(arguments));
      status = report(*call, std::move(outcome), out, log);
    }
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

int run_program(int argc, const char* const* argv, const std::vector<ClosureModel>& closures) {
  return run_arguments({argv + std::min(argc, 1), argv + argc}, closures, std::cout, std::cerr);
}

}  // namespace efs
