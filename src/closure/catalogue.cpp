#include "closure/catalogue.hpp"

#include "base/text.hpp"

namespace efs {

const ClosureModel& find_closure(const Catalogue& catalogue, const std::string& name) {
  std::string known;
  for (const ClosureModel& model : catalogue) {
    if (normal_spelling(model.name) == normal_spelling(name)) return model;
    known += (known.empty() ? "" : ", ") + model.name;
  }
  throw BadInput("there is no closure '" + name + "'; the closures are " + known);
}

}  // namespace efs
