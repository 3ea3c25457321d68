// Not in the paper: what else we take from the averages of an unsteady run.
#pragma once

#include "paper/2b_averaging/beyond/jackknife.hpp"
#include "paper/2b_averaging/beyond/mean_surface.hpp"
#include "paper/2b_averaging/beyond/smooth_fields.hpp"
