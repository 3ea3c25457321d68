// No command writes over its own input.
#include "cli/commands.hpp"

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

}  // namespace

void refuse_to_overwrite_input(const Invocation& call, const std::vector<std::string>& names) {
  const Request& request = call.request;
  std::vector<Path> inputs{request.target, call.start.checkpoint};
  if (request.task != Task::simulate) inputs.emplace_back(request.given.statistics);
  for (const Path& folder : true_case_folders(request.truth)) {
    for (const char* name : {"case.toml", "mean-surface.csv", "mean-flow.csv"})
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
}

Files without_case_file(Files files, const Invocation& call) {
  std::erase_if(files, [&](const auto& file) {
    return would_replace(call.out / file.first, call.request.case_file);
  });
  return files;
}

}  // namespace efs
