// The writer of mean-flow.csv has moved.
#pragma once

#include "io/results/mean_files.hpp"
#include "paper/2b_averaging/beyond/mean_surface.hpp"
