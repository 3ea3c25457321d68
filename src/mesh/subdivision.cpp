#include "mesh/subdivision.hpp"

namespace efs {

Mesh subdivided(const Mesh& mesh, int n) {
  // A new vertex is the mean of n old ones, which may repeat. Their sorted list is its name.
  std::map<std::vector<int>, int> numbers;
  const auto vertex = [&](const Triangle& corners, int i, int j) {
    std::vector<int> name(n, corners[0]);
    std::fill_n(name.begin(), i, corners[1]);
    std::fill_n(name.begin() + i, j, corners[2]);
    std::ranges::sort(name);
    return numbers.emplace(name, count(numbers)).first->second;
  };

  Mesh fine;
  for (int t = 0; t < count(mesh.triangles); ++t) {
    const auto at = [&](int i, int j) { return vertex(mesh.triangles[t], i, j); };
    for (int i = 0; i < n; ++i) {
      for (int j = 0; i + j < n; ++j) {
        fine.triangles.push_back({at(i, j), at(i + 1, j), at(i, j + 1)});
        if (i + j + 1 < n) fine.triangles.push_back({at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
      }
    }
    fine.region.resize(fine.triangles.size(), mesh.region[t]);
  }
  for (const std::vector<int>& curve : mesh.curves) {
    std::vector<int>& nodes = fine.curves.emplace_back(1, vertex({curve[0], 0, 0}, 0, 0));
    for (int e = 0; e + 1 < count(curve); ++e) {
      for (int i = 1; i <= n; ++i) nodes.push_back(vertex({curve[e], curve[e + 1], 0}, i, 0));
    }
  }
  fine.vertices.resize(2, count(numbers));
  for (const auto& [name, number] : numbers) {
    const Point first = mesh.vertices.col(name[0]);
    Point offset = Point::Zero();  // so that a vertex on a wall lies on it exactly
    for (const int old : name) offset += mesh.vertices.col(old) - first;
    fine.vertices.col(number) = first + offset / n;
  }
  return fine;
}

}  // namespace efs
