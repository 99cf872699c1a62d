#pragma once

#include "evolution/selfplay/model.hpp"

// A program that joins or leaves renumbers a model's sources, and changes the rows of its layers.
namespace evomcts::learning {

/// Whether the term has the program's number or one of its marks as an input.
bool reads(const value::Term& term, int program, const value::FeatureSet& feature_set);

/// It comes last, and changes no value yet.
void add_program(Model& model, gp::Tree tree, value::Levels levels);

/// With the terms that read it.
void remove_program(Model& model, int program);

}  // namespace evomcts::learning
