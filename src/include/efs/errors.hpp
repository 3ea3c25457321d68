// The two ways in which efs gives up. Public.
#pragma once

#include <stdexcept>

namespace efs {

/// The request is wrong and no work was done. The program exits with status 2.
struct BadInput : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The work began and could not be finished. The program exits with status 1.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace efs
