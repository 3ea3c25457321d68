#include "cli/own_input.hpp"

#include "cli/commands.hpp"
#include "io/results/own_files.hpp"

namespace efs {
namespace {

/// A link in the folder is replaced, and not followed; so only the folder's own links count.
bool would_replace(const Path& output, const Path& input) {
  std::error_code error;  // a file that is not there is replaced by nothing
  const Path place = weakly_canonical(output.parent_path(), error) / output.filename();
  const Path named =
      weakly_canonical(absolute(input, error).parent_path(), error) / input.filename();
  return !input.empty() && exists(place, error) &&
         (place == named || place == weakly_canonical(input, error));
}

void refuse_users_files(const Invocation& call, std::vector<std::string> names) {
  const bool is_a_run = call.request.task == Task::simulate;
  if (is_a_run) names.insert(names.end(), {frame_name(0) + ".svg", frame_name(0) + ".vtk"});
  for (const std::string& name : names) {
    // A case file can go beside the user's. A run's cannot, since it makes the folder a true case.
    if (name.ends_with(".toml") &&
        (!is_a_run || would_replace(call.out / name, call.request.case_file)))
      continue;
    if (!is_users_file(call.out, name)) continue;
    throw BadInput("--out: " + (call.out / name).string() +
                   " is not as efs wrote it, and the result would replace it; move that file, or "
                   "choose another folder");
  }
}

}  // namespace

void refuse_to_overwrite_input(const Invocation& call, const std::vector<std::string>& names) {
  const Request& request = call.request;
  std::vector<Path> inputs{request.target, call.start.checkpoint};
  if (request.task != Task::simulate) inputs.emplace_back(request.given.statistics);
  for (const Path& folder : true_case_folders(request.truth)) {
    for (const char* name : {"case.toml", "mean-surface.csv", "mean-flow.csv", "mean-heat.csv"})
      inputs.push_back(folder / name);
  }
  // A run that is resumed keeps the case that its checkpoint has, and a fit changes its case.
  const bool is_same_case =
      (request.file_says_all || call.start.resume) && request.task != Task::fit;
  for (const std::string& name : names) {
    const auto is_replaced = [&](const Path& input) {
      return would_replace(call.out / name, input);
    };
    const bool keeps_case_file = is_same_case && name.ends_with(".toml");
    if (std::ranges::none_of(inputs, is_replaced) &&
        (keeps_case_file || !is_replaced(request.case_file)))
      continue;
    throw BadInput(
        "--out: " + (call.out / name).string() +
        " is an input of this command, and its result would replace it; choose another folder" +
        (name == "checkpoint.bin" ? ", or go on in this one with --resume" : ""));
  }
  refuse_users_files(call, names);
}

Files without_case_file(Files files, const Invocation& call) {
  std::erase_if(files, [&](const auto& file) {
    return would_replace(call.out / file.first, call.request.case_file);
  });
  return files;
}

std::string free_name(const Invocation& call, const Path& folder, const std::string& name) {
  const bool is_of_true_case =
      name == "case.toml" && call.request.task != Task::simulate && holds_true_case(folder);
  if (!is_of_true_case && !is_users_file(folder, name)) return name;
  constexpr int most_tries = 100;
  for (int n = 1; n <= most_tries; ++n) {
    std::string other =
        joined({Path(name).replace_extension().string(), "-", call.command.name,
                n == 1 ? "" : "-" + std::to_string(n), Path(name).extension().string()},
               "");
    if (!is_users_file(folder, other) && !would_replace(folder / other, call.request.case_file))
      return other;
  }
  throw WriteError("cannot write " + (folder / name).string() + ": it is not a file of efs");
}

}  // namespace efs
