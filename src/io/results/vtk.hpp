// Fields for ParaView.
#pragma once

#include "io/results/nodal_fields.hpp"
#include "paper/2a_unsteady/state.hpp"
#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// An XML unstructured grid (.vtu) of quadratic triangles.
std::string vtu_text(const NodalFields& fields);

/// A binary legacy file (.vtk) of cell values.
std::string vtk_bytes(const Grid& grid, const State& state);

/// Likewise, of every mean.
std::string vtk_bytes(const Averages& averages);

}  // namespace efs
