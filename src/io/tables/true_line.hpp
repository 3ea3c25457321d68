// Not in the paper: a measured line from a table, checked against the box and put in order.
#pragma once

#include "base/progress.hpp"
#include "io/case/case.hpp"
#include "paper/2b_averaging/beyond/mean_flow.hpp"

namespace efs {

struct TrueLine : MeanSurface {
  /// Whether its table is one that `simulate` wrote, with both true lines and their errors.
  bool is_of_a_run = false;
};

/// The columns x, y and, if it is there, error. Where `true-line` is "area", y_area and error_area
/// replace those that the table has them for. Throws BadInput if the line does not fit the box or
/// has no clear order.
TrueLine read_line(const Case& c, const std::string& bytes, const std::string& file_name,
                   const Log& log = {});

/// Over the box's width, the size of a line's finest detail: about half the radius of a drop.
constexpr double finest_detail = 1.0 / 32;

}  // namespace efs
