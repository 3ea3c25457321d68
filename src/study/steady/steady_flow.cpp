#include "study/steady/steady_flow.hpp"

namespace efs {

SteadyFlow::SteadyFlow(NodalFields fields)
    : nodes_(std::move(fields)),
      low_(nodes_.points.rowwise().minCoeff()),
      high_(nodes_.points.rowwise().maxCoeff()),
      bins_(1 + static_cast<int>(std::sqrt(count(nodes_.elements)))),
      elements_(bins_ * bins_) {
  for (int t = 0; t < count(nodes_.elements); ++t) {
    const Eigen::Matrix<double, 2, 6> x = nodes_.points(Eigen::indexing::all, nodes_.elements[t]);
    const Eigen::Array2i first = bin(x.rowwise().minCoeff());
    const Eigen::Array2i last = bin(x.rowwise().maxCoeff());
    for (int j = first.y(); j <= last.y(); ++j) {
      for (int i = first.x(); i <= last.x(); ++i) elements_[j * bins_ + i].push_back(t);
    }
  }
}

Eigen::Array2i SteadyFlow::bin(const Point& x) const {
  return (bins_ * (x - low_).array() / (high_ - low_).array()).cast<int>().max(0).min(bins_ - 1);
}

Eigen::Vector3d SteadyFlow::at(const Point& x) const {
  const double side = low_.x() == 0 && x.x() < 0 ? -1 : 1;
  const Point p(side * x.x(), x.y());
  const double margin = 1e-5 * (high_ - low_).norm();  // for round-off, and a box that is nudged
  if (!(p.array() >= low_.array() - margin && p.array() <= high_.array() + margin).all())
    return Eigen::Vector3d::Constant(unknown);

  // The element that holds the point is the one whose least barycentric coordinate is largest.
  int found = 0;
  Barycentric L = Barycentric::Constant(-infinity);
  const Eigen::Array2i place = bin(p);
  for (const int t : elements_[place.y() * bins_ + place.x()]) {
    const auto corner = [&](int k) -> Point {
      return nodes_.points.col(nodes_.elements[t][k]) - p;
    };
    const Barycentric areas(cross(corner(1), corner(2)), cross(corner(2), corner(0)),
                            cross(corner(0), corner(1)));
    if (areas.minCoeff() / areas.sum() <= L.minCoeff()) continue;
    found = t;
    L = areas / areas.sum();
  }
  Eigen::Vector3d values = Eigen::Vector3d::Zero();
  for (int k = 0; k < 6; ++k) {
    const double phi = k < 3 ? L[k] * (2 * L[k] - 1) : 4 * L[k - 3] * L[(k + 1) % 3];
    const int node = nodes_.elements[found][k];
    values += phi * Eigen::Vector3d(side * nodes_.velocity(0, node), nodes_.velocity(1, node),
                                    nodes_.pressure[node]);
  }
  return values;
}

}  // namespace efs
