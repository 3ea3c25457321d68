#include "closure/transport/named_fields.hpp"

namespace efs {
namespace {

/// The columns of surface.csv and the arrays of flow.vtu, but for those of the sensitivities.
bool is_result_name(const std::string& name) {
  const std::vector<std::string> taken = split(
      "x y s side nx ny kappa chi b1 b2 u v vt fx fy velocity pressure vorticity liquid", ' ');
  return std::ranges::count(taken, name) > 0 || name.starts_with("dx_d") ||
         name.starts_with("dy_d");
}

/// Letters beyond ASCII, such as ω, count as letters.
bool is_plain_word(const std::string& name) {
  const auto is_allowed = [](char32_t c) {
    constexpr char32_t first_accented_letter = 0xC0;
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           c == '-' || c >= first_accented_letter;
  };
  return name[0] != '-' && valid_utf8(name) == name &&
         std::ranges::all_of(characters(name), is_allowed);
}

Failure named_twice(const std::string& name) {
  return Failure{"two fields are named '" + name + "'; give each its own .name"};
}

}  // namespace

Vector NamedField::at(const Points& points) const {
  Vector values(points.cols());
  for (int i = 0; i < count(values); ++i) values[i] = q({points(0, i), points(1, i)}).value;
  return values;
}

std::string field_name(const CoupledTransport& equation) {
  return equation.name.empty() ? "q" : equation.name;
}

void check_field_names(const std::vector<CoupledTransport>& equations) {
  for (const CoupledTransport& equation : equations) {
    const std::string name = field_name(equation);
    if (!is_plain_word(name)) {
      throw Failure("the field '" + valid_utf8(name) +
                    "' has a name that flow.vtu or surface.csv cannot hold; use letters, digits, "
                    "underscores and inner hyphens");
    }
    if (is_result_name(name)) {
      throw Failure("the field '" + name +
                    "' has a name that flow.vtu or surface.csv already uses; choose another");
    }
    if (std::ranges::count(equations, name, field_name) > 1) throw named_twice(name);
  }
}

void FieldRecord::add(const NamedField& field, bool is_unnamed) {
  const std::lock_guard lock(mutex_);
  const auto earlier = std::ranges::find(fields_, field.name, &NamedField::name);
  if (earlier == fields_.end()) {
    fields_.push_back(field);
  } else if (is_unnamed && has_unnamed_) {
    *earlier = field;
  } else {
    throw named_twice(field.name);
  }
  has_unnamed_ = has_unnamed_ || is_unnamed;
}

}  // namespace efs
