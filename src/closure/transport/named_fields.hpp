// Not in the paper: the fields that a closure has transported, kept by name for the results.
#pragma once

#include <mutex>

#include "efs/closure.hpp"
#include "numerics/types.hpp"

namespace efs {

struct NamedField {
  std::string name;
  std::function<Real(Vec)> q;
  FieldBalance balance;
  /// What leaves the whole box by wall_flux in unit time. The two add up to -balance.walls.
  double through_floor = 0;
  double through_side_walls = 0;
  double mean = 0;        // over the liquid
  std::string warning{};  // not empty if the mesh is too coarse for the field's Péclet number

  [[nodiscard]] Vector at(const Points& points) const;
};

/// Its own name, or "q".
std::string field_name(const CoupledTransport& equation);

/// Throws Failure if two of the names are the same, or if one does not suit the result files.
void check_field_names(const std::vector<CoupledTransport>& equations);

/// The fields of one pass, in the order in which they were solved for.
class FieldRecord {
 public:
  /// Throws Failure if the name is taken. But a field without a name replaces the last such field,
  /// so that a closure may solve for as many as it likes.
  void add(const NamedField& field, bool is_unnamed);
  [[nodiscard]] std::vector<NamedField> fields() const { return fields_; }

 private:
  std::mutex mutex_;  // a closure may solve its equations on several threads
  std::vector<NamedField> fields_;
  bool has_unnamed_ = false;
};

}  // namespace efs
