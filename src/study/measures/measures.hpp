// Not in the paper: a few named numbers that describe a pool, for designs and for comparisons.
//
// They are defined here once. steady_pool.hpp and mean_pool.hpp give the pools of the two solvers.
#pragma once

#include "io/results/table.hpp"
#include "mesh/curve.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

/// The name of the passive temperature, in both solvers.
constexpr const char* temperature_name = "T";

/// A field that the liquid carries, such as the temperature. The amounts are for the whole box.
struct PoolField {
  std::string name;
  double mean;      // over the pool's liquid
  double to_floor;  // what leaves there in unit time, by wall_flux
  double to_walls;
  std::function<double(const Point&)> at;
};

/// The liquid under a steady or a mean surface.
struct Pool {
  Surface surface;
  Points velocity{};  // at the points of a quadrature rule,
  Vector areas{};     // whose weights add up to the pool's area in the whole box
  std::function<Eigen::Vector3d(const Point&)> flow{};  // u, v and p; empty if there is no flow
  std::vector<PoolField> fields{};
};

/// The value of u, v, p or a field at one point. It is typed, and named, as in T@0.5,1.
struct Probe {
  /// Throws BadInput.
  explicit Probe(const std::string& text);

  std::string name;
  std::string quantity;
  Point place;
};

/// Throws BadInput unless each probe lies in the box, and asks for u, v, p or one of these fields.
void check_probes(const std::vector<Probe>& probes, const Problem& c,
                  const std::vector<std::string>& fields);

struct Measures {
  std::vector<std::string> names;
  Vector
      values;  // NaN where the pool has no such thing: a neck without a column, a probe in the gas

  /// NaN if there is none of that name.
  [[nodiscard]] double operator[](const std::string& name) const;
  [[nodiscard]] Record record() const;
};

Measures measures_of(const Problem& c, const Pool& pool, const std::vector<Probe>& probes);

/// The names that `measures_of` gives for a pool with these fields.
std::vector<std::string> measure_names(const std::vector<std::string>& fields,
                                       const std::vector<Probe>& probes);

/// Names the probes that lie in the gas; empty if there is none.
std::string probes_in_the_gas(const Surface& surface, const std::vector<Probe>& probes);

/// Gives each row its measures, unless the table has that column already. What a row lacks is NaN.
void add_measures(Table& table, const std::vector<Measures>& rows);

}  // namespace efs
