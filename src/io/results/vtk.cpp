#include "io/results/vtk.hpp"

#include <bit>

namespace efs {
namespace {

/// One column of `values` for each point or cell. A vector in the plane gets z = 0.
std::string data_array(const std::string& type, const std::string& name, Matrix values) {
  if (values.rows() == 2) values.conservativeResizeLike(Matrix::Zero(3, values.cols()));
  std::string text = "<DataArray type='" + type + "' Name='" + name + "' format='ascii'";
  if (values.rows() > 1) text += " NumberOfComponents='" + std::to_string(values.rows()) + "'";
  text += ">\n";
  for (const auto& column : values.colwise()) {
    for (const double value : column) text += short_text(value, 12) + " ";
    text.back() = '\n';
  }
  return text + "</DataArray>\n";
}

/// Appends big-endian floats: for each cell, the value of each array in turn. The arrays may be
/// Eigen's expressions; copies of them would double the cost of a snapshot.
void append_floats(std::string& bytes, const Grid& grid, const auto&... arrays) {
  const std::size_t size = sizeof(float) * sizeof...(arrays) * grid.nx * grid.ny;
  bytes.append(size + 1, '\n');
  char* at = &bytes[bytes.size() - 1 - size];
  const auto put = [&](double value) {
    const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(value));
    const auto reversed =
        (bits << 24) | (bits << 8 & 0xFF0000) | (bits >> 8 & 0xFF00) | (bits >> 24);
    at = std::copy_n(std::bit_cast<std::array<char, 4>>(reversed).begin(), 4, at);
  };
  for (int j = 0; j < grid.ny; ++j) {
    for (int i = 0; i < grid.nx; ++i) (put(arrays(i, j)), ...);
  }
}

/// VTK's reader shows only the first SCALARS by default, but all of a FIELD. So `more` arrays
/// follow as one of those, each by append_to_field.
std::string legacy_file(const std::string& title, const Grid& grid, const auto& F, const auto& u,
                        const auto& v, int more) {
  std::string bytes = "# vtk DataFile Version 3.0\nefs, " + title +
                      "\nBINARY\nDATASET STRUCTURED_POINTS\nDIMENSIONS " +
                      std::to_string(grid.nx + 1) + " " + std::to_string(grid.ny + 1) +
                      " 1\nORIGIN " + exact_text(grid.x(0)) + " 0 0\nSPACING " +
                      exact_text(grid.hx) + " " + exact_text(grid.hy) + " 1\nCELL_DATA " +
                      std::to_string(F.size()) + "\nSCALARS F float 1\nLOOKUP_TABLE default\n";
  bytes.reserve(sizeof(float) * (4 + more) * F.size() + 1000);
  append_floats(bytes, grid, F);
  bytes += "VECTORS velocity float\n";
  append_floats(bytes, grid, u, v, CellArray::Zero(grid.nx, grid.ny));
  bytes += "FIELD more " + std::to_string(more) + "\n";
  return bytes;
}

void append_to_field(std::string& bytes, const Grid& grid, const std::string& name,
                     const auto& values) {
  bytes += name + " 1 " + std::to_string(values.size()) + " float\n";
  append_floats(bytes, grid, values);
}

}  // namespace

std::string vtu_text(const NodalFields& fields) {
  const int cells = count(fields.elements);
  const int quadratic_triangle = 22;
  Eigen::RowVectorXd connectivity(6 * cells);
  for (int k = 0; k < 6 * cells; ++k) connectivity[k] = fields.elements[k / 6][k % 6];
  const Eigen::VectorXi offsets = Eigen::VectorXi::LinSpaced(cells, 6, 6 * cells);
  std::string transported;
  for (const auto& [name, values] : fields.transported)
    transported += data_array("Float64", name, values.transpose());
  return "<?xml version='1.0'?>\n"
         "<VTKFile type='UnstructuredGrid' version='0.1' byte_order='LittleEndian'>\n"
         "<UnstructuredGrid>\n<Piece NumberOfPoints='" +
         std::to_string(fields.points.cols()) + "' NumberOfCells='" + std::to_string(cells) +
         "'>\n<Points>\n" + data_array("Float64", "points", fields.points) +
         "</Points>\n<Cells>\n" + data_array("Int32", "connectivity", connectivity) +
         data_array("Int32", "offsets", offsets.transpose().cast<double>()) +
         data_array("UInt8", "types", Matrix::Constant(1, cells, quadratic_triangle)) +
         "</Cells>\n<PointData>\n" + data_array("Float64", "velocity", fields.velocity) +
         data_array("Float64", "pressure", fields.pressure.transpose()) +
         data_array("Float64", "vorticity", fields.vorticity.transpose()) +
         data_array("Int32", "liquid", (fields.region.array() == 0).cast<double>().transpose()) +
         transported + "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
}

std::string vtk_bytes(const Grid& grid, const State& state) {
  const bool is_warm = state.temperature.size() > 0;
  std::string bytes = legacy_file("t = " + exact_text(state.time), grid, grid.interior(state.F),
                                  centred(grid, state.velocity, 0),
                                  centred(grid, state.velocity, 1), is_warm ? 2 : 1);
  append_to_field(bytes, grid, "pressure", grid.interior(state.pressure));
  if (is_warm) {  // 0 in the gas
    append_to_field(bytes, grid, "T",
                    (grid.interior(state.F) > 0).select(grid.interior(state.temperature), 0));
  }
  return bytes;
}

std::string vtk_bytes(const Averages& averages) {
  std::string bytes =
      legacy_file("time averages", averages.grid(), averages.mean(Moment::F), averages.velocity(0),
                  averages.velocity(1), moment_count - (averages.has_temperature() ? 0 : 1));
  for (int m = 1; m < moment_count; ++m) {
    append_to_field(bytes, averages.grid(), moment_names[m], averages.mean(static_cast<Moment>(m)));
  }
  if (averages.has_temperature())
    append_to_field(bytes, averages.grid(), "FT", averages.mean(Moment::FT));
  return bytes;
}

}  // namespace efs
