// Cells for extension fields and polynomial rings.
#include "harness/polynomials.hpp"
#include "freivalds/verify/verify.hpp"
#include "soundness/other_claims.hpp"

namespace freivalds::experiments::soundness {

std::optional<MissCell> polynomial_cell(Experiment& experiment, const Setting& setting,
                                        const Options& options, Count trials) {
  if ((setting.fault != "worst-case" && setting.fault != "last-entry") || setting.scheme == Scheme::sign) {
    experiment.skip("polynomials have only the faults worst-case and last-entry, under auto and binary");
    return std::nullopt;
  }
  const Polynomials& ring = setting.ring.polynomials.value();
  const auto plan = plan_or_skip(experiment, ring, setting.shape, options);
  if (!plan) return std::nullopt;
  const Row labels = setting_labels(setting, plan->set_size) + Row{{"rounds", plan->rounds}};
  lab::Random setup = experiment.random(labels);
  // From degree 3 on the error is a multiple of x^2 - x, which is zero at every point of GF(2).
  lab::IntegerMatrix error(setting.shape.rows * setting.shape.columns, entry_length(ring));
  error(error.rows() - 1, error.columns() - 1) = 1;
  if (error.columns() > 1) error(error.rows() - 1, error.columns() - 2) = -1;
  const auto run = [ring, claim = PolynomialProduct{setting.ring, setting.shape, setup}.with_error(error),
                    configured = experiment.configured(options)](lab::Random& random) {
    Options seeded = configured;
    seeded.seed = random.seed();
    return Answer{verify(ring, claim, seeded).equal()};
  };
  // One wrong entry is missed exactly if a challenge that meets it is zero.
  const lab::Rational seen{Integer{plan->set_size - 1}, Integer{plan->set_size}};
  const lab::Rational rate = 1 - (plan->two_sided ? lab::Rational{seen * seen} : seen);
  return MissCell{labels, setting.shape, plan->two_sided, trials, claim_of(setting.ring.ring, *plan, rate),
                  run};
}

}  // namespace freivalds::experiments::soundness
