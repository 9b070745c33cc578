// Cells for claims other than a product with a fault in it. Each takes the arguments of verifier_cell().
#pragma once

#include "harness/miss_cell.hpp"

namespace freivalds::experiments::soundness {

/// These two restate the setting's wrong product in a way that keeps its error, and so its exact rate.
/// The first is U A V = S, with three dense factors.
std::optional<MissCell> chain_cell(Experiment& experiment, const Setting& setting, const Options& options,
                                   Count trials);
/// A B = C over Q, with unrelated denominators. The setting's ring must be Z.
std::optional<MissCell> fractions_cell(Experiment& experiment, const Setting& setting, const Options& options,
                                       Count trials);

/// A product of polynomials whose last entry is wrong, which is the worst case of `auto` and `binary`.
std::optional<MissCell> polynomial_cell(Experiment& experiment, const Setting& setting,
                                        const Options& options, Count trials);

/// A trial makes a key for A, or for B, and is a miss if that accepts any of four products. Product t is wrong in
/// entry (t, t) alone, so a round misses it just when entry t of r is zero. The scheme must be `auto`, and C at
/// least 4 x 4. Empty, with the reason recorded, if the key's bound for four checks is 1.
std::optional<MissCell> key_cell(Experiment& experiment, const Setting& setting, const Options& options,
                                 Count trials, bool fixes_a);

/// The user's own A, B and C, by the name of each ring in which they are a wrong product. In any other ring
/// there is nothing to miss, and that is recorded instead, as are the files' checksums.
/// Throws unless there are three files that can be read, and whose shapes fit.
std::map<std::string, lab::Problem> own_products(Experiment& experiment,
                                                 const std::vector<std::string>& files,
                                                 const std::vector<std::string>& rings);
/// The exact chance that one round misses the product's error. Empty if it is too large to multiply.
std::optional<lab::Rational> affordable_miss_rate(const lab::Problem& product, const Options& options);

}  // namespace freivalds::experiments::soundness
