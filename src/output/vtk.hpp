// Fields for ParaView.
#pragma once

#include "averaging/averages.hpp"
#include "output/nodal_fields.hpp"
#include "unsteady/state.hpp"

namespace efs {

/// An XML unstructured grid (.vtu) of quadratic triangles.
std::string vtu_text(const NodalFields& fields);

/// A binary legacy file (.vtk) of cell values.
std::string vtk_bytes(const Grid& grid, const State& state);

/// Likewise, of every mean.
std::string vtk_bytes(const Averages& averages);

}  // namespace efs
