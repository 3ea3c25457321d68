// A case as the user typed it. resolve.hpp turns it into the Problem that the solvers see.
#pragma once

#include <map>
#include <string>

#include "paper/3_model/problem.hpp"

namespace efs {

/// A number that follows from the other parameters unless it is given.
using Automatic = std::optional<double>;

struct Case : Parameters {
  std::optional<Inlet> inlet;  // else the closure chooses
  Automatic inlet_half_width;
  Automatic flow_rate;
  double periods = 200;
  Automatic end_time;
  Automatic snapshot_interval;
  Automatic fig3_period;
  Automatic ripple_wavelength;

  std::string closure = "algebraic";
  std::map<std::string, double> closure_parameters;

  std::string statistics;  // a file; if there is none, efs makes the unsteady run
  std::string columns;     // of a table that is read, if its header does not name them as efs does
  std::string table_unit;  // of the lengths in it

  // The same two for one table of a true case. They come before those above.
  std::string line_columns{};
  std::string line_unit{};
  std::string flow_columns{};
  std::string flow_unit{};
  std::string heat_columns{};
  std::string heat_unit{};
};

}  // namespace efs
