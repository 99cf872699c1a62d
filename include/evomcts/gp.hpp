#pragma once

// Genetic programming on its own, with no game. Link to evomcts::gp.

#include "gp/breeding/breeding.hpp"
#include "gp/machine/evaluator.hpp"
#include "gp/text/infix.hpp"
#include "gp/text/text.hpp"
