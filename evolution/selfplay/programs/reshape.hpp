#pragma once

#include "evolution/selfplay/model.hpp"
#include "evolution/selfplay/programs/boards.hpp"

// A program that joins or leaves renumbers a model's sources, and changes the rows of its layers.
namespace evomcts::learning {

/// Whether the term has the program's number or one of its marks as an input.
bool reads(const value::Term& term, int program, const value::FeatureSet& feature_set);

/// It comes last, and changes no value yet.
void add_program(Model& model, gp::Tree tree, value::Levels levels);

/// With the terms that read it.
void remove_program(Model& model, int program);

/// Turns batches that fit one feature set into those that fit the other, whose programs differ. The
/// boards are the batches'.
void read_anew(std::span<Minibatch> batches, const Boards& boards, const value::FeatureSet& before,
               const value::FeatureSet& after);

/// Of a model without layers, which read them all.
void remove_unread_programs(Model& model);

}  // namespace evomcts::learning
