// mean-heat.csv: the liquid's mean temperature ⟨FT⟩/⟨F⟩, at the points of mean-flow.csv.
#pragma once

#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// The right half of the box, averaged with its mirror image. T is 0 where no liquid ever came.
std::string mean_heat_csv(const Averages& mean);

}  // namespace efs
