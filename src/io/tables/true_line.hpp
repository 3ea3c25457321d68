// Not in the paper: a measured line from a table, checked against the box and put in order.
#pragma once

#include "io/tables/table_checks.hpp"
#include "paper/2b_averaging/beyond/mean_surface.hpp"

namespace efs {

struct TrueLine : MeanSurface {
  /// Whether its table is one that `simulate` wrote, with both true lines and their errors.
  bool is_of_a_run = false;
};

/// The columns x, y and, if it is there, error. Where `true-line` is "area", y_area and error_area
/// replace those that the table has them for. The rows are put in order along the line: a
/// pool's by x, and a column's as they come. Throws BadInput if the line does not fit the box or
/// has no clear order.
TrueLine read_line(const Case& c, const std::string& bytes, const std::string& file_name,
                   const TableOptions& options = {});

/// Whether it rises more than halfway from the pool to the lid.
bool reaches_for_lid(const Parameters& c, const Vector& heights);

/// Over the box's width, the size of a line's finest detail: about half the radius of a drop.
constexpr double finest_detail = 1.0 / 32;

}  // namespace efs
