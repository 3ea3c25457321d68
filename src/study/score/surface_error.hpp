// Not in the paper: the distance of a predicted surface from a true line.
//
// One rule weights the rows of a line, wherever a distance is measured: each counts by its share of
// the line's length, over the square of its error.
#pragma once

#include "io/tables/true_line.hpp"
#include "mesh/curve.hpp"

namespace efs {

/// Over the box's width, a distance that does not matter. A new mesh moves the surface by less.
constexpr double least_distance = 2.5e-4;

/// The error that each row of a line counts with, and a sentence that says so. For a line without
/// errors, both are empty.
struct CountedErrors {
  Vector values{};
  std::string note{};
};
CountedErrors counted_errors(const TrueLine& line, const Problem& c);

/// The distances from the points of a line, in order along it, to a surface. They are vertical, as
/// a crater that is narrow and far too deep would otherwise cost nothing; but to a column they are
/// the shortest.
struct SurfaceError {
  SurfaceError(const MeanSurface& line, const Surface& surface, const CountedErrors& errors = {});

  Vector distances;  // positive where the point lies in the surface's gas
  Vector weights;    // they add up to 1

  [[nodiscard]] double mean() const { return weights.dot(distances.cwiseAbs()); }
  [[nodiscard]] double largest() const { return distances.cwiseAbs().maxCoeff(); }
};

/// Against the true line of an unsteady run, just as against its mean-surface.csv.
SurfaceError error_against_run(const Problem& c, const Statistics& run, const Surface& surface);

/// The pool at rest: the prediction to beat.
Surface flat_pool(const Problem& c);

}  // namespace efs
