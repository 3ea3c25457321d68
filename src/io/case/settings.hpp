// From a key and a value, as a person typed them, to a field of the case.
#pragma once

#include "closure/catalogue.hpp"
#include "io/case/case.hpp"

namespace efs {

/// A finite number, with nothing after it. Throws BadInput with the cause.
double parse_number(const std::string& typed);

/// The one among `names` that takes the fewest edits to reach.
std::string nearest_spelling(const std::string& name, const std::vector<std::string>& names);

/// The parameters of all the closures, in normal spelling. Two may share one.
std::vector<Parameter> closure_parameters(const std::vector<ClosureModel>& closures);

/// Sets a key of the case, or a parameter of one of the `closures`. Throws BadInput with the cause;
/// the caller adds where the text came from.
void set_key(Case& c, const std::string& name, const std::string& value,
             const std::vector<ClosureModel>& closures);

}  // namespace efs
