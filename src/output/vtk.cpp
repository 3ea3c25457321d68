#include "output/vtk.hpp"

#include <bit>

#include "numerics/text.hpp"

namespace efs {
namespace {

/// One column of `values` for each point or cell.
std::string data_array(const std::string& type, const std::string& name, const Matrix& values) {
  std::string text = "<DataArray type='" + type + "' Name='" + name + "' format='ascii'";
  if (values.rows() > 1) text += " NumberOfComponents='" + std::to_string(values.rows()) + "'";
  text += ">\n";
  for (const auto& column : values.colwise()) {
    for (const double value : column) text += short_text(value, 12) + " ";
    text.back() = '\n';
  }
  return text + "</DataArray>\n";
}

Matrix in_space(const Points& planar) {
  Matrix spatial = Matrix::Zero(3, planar.cols());
  spatial.topRows(2) = planar;
  return spatial;
}

/// Appends big-endian floats: for each cell, `width` of them, which are the components or else 0.
void append_floats(std::string& bytes, const std::vector<const CellArray*>& components, int width) {
  const std::size_t start = bytes.size();
  bytes.resize(start + 4 * width * components[0]->size());
  for (int d = 0; d < count(components); ++d) {
    std::size_t at = start + 4 * d;
    for (const double value : components[d]->reshaped()) {
      const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(value));
      for (int n = 0; n < 4; ++n) bytes[at + n] = static_cast<char>(bits >> (24 - 8 * n));
      at += 4 * width;
    }
  }
  bytes += '\n';
}

using NamedArrays = std::vector<std::pair<std::string, CellArray>>;

/// VTK's reader shows only the first SCALARS by default, but all of a FIELD; so `others` go there.
std::string legacy_file(const std::string& title, const Grid& grid, const CellArray& F,
                        const CellArray& u, const CellArray& v, const NamedArrays& others) {
  const std::string cells = std::to_string(F.size());
  std::string bytes = "# vtk DataFile Version 3.0\nefs, " + title +
                      "\nBINARY\nDATASET STRUCTURED_POINTS\nDIMENSIONS " +
                      std::to_string(grid.nx + 1) + " " + std::to_string(grid.ny + 1) +
                      " 1\nORIGIN " + exact_text(grid.x(0)) + " 0 0\nSPACING " +
                      exact_text(grid.hx) + " " + exact_text(grid.hy) + " 1\nCELL_DATA " + cells +
                      "\nSCALARS F float 1\nLOOKUP_TABLE default\n";
  bytes.reserve(4 * (4 + others.size()) * F.size() + 1000);
  append_floats(bytes, {&F}, 1);
  bytes += "VECTORS velocity float\n";
  append_floats(bytes, {&u, &v}, 3);
  bytes += "FIELD more " + std::to_string(others.size()) + "\n";
  for (const auto& [name, values] : others) {
    bytes += joined({name, " 1 ", cells, " float\n"}, "");
    append_floats(bytes, {&values}, 1);
  }
  return bytes;
}

}  // namespace

std::string vtu_text(const NodalFields& fields) {
  const int cells = count(fields.elements);
  const int quadratic_triangle = 22;
  Eigen::RowVectorXd connectivity(6 * cells);
  for (int k = 0; k < 6 * cells; ++k) connectivity[k] = fields.elements[k / 6][k % 6];
  const Eigen::VectorXi offsets = Eigen::VectorXi::LinSpaced(cells, 6, 6 * cells);
  return "<?xml version='1.0'?>\n"
         "<VTKFile type='UnstructuredGrid' version='0.1' byte_order='LittleEndian'>\n"
         "<UnstructuredGrid>\n<Piece NumberOfPoints='" +
         std::to_string(fields.points.cols()) + "' NumberOfCells='" + std::to_string(cells) +
         "'>\n<Points>\n" + data_array("Float64", "points", in_space(fields.points)) +
         "</Points>\n<Cells>\n" + data_array("Int32", "connectivity", connectivity) +
         data_array("Int32", "offsets", offsets.transpose().cast<double>()) +
         data_array("UInt8", "types", Matrix::Constant(1, cells, quadratic_triangle)) +
         "</Cells>\n<PointData>\n" + data_array("Float64", "velocity", in_space(fields.velocity)) +
         data_array("Float64", "pressure", fields.pressure.transpose()) +
         data_array("Float64", "vorticity", fields.vorticity.transpose()) +
         data_array("Int32", "liquid", (fields.region.array() == 0).cast<double>().transpose()) +
         "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
}

std::string vtk_bytes(const Grid& grid, const State& state) {
  return legacy_file("t = " + exact_text(state.time), grid, grid.interior(state.F),
                     centred(grid, state.velocity, 0), centred(grid, state.velocity, 1),
                     {{"pressure", grid.interior(state.pressure)}});
}

std::string vtk_bytes(const Averages& averages) {
  NamedArrays others;
  for (int m = 1; m < moment_count; ++m) {
    others.emplace_back(moment_names[m], averages.mean(static_cast<Moment>(m)));
  }
  return legacy_file("time averages", averages.grid(), averages.mean(Moment::F),
                     averages.velocity(0), averages.velocity(1), others);
}

}  // namespace efs
