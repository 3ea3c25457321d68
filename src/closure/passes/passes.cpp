#include "closure/passes/passes.hpp"

#include <numeric>

#include "base/interrupt.hpp"
#include "closure/passes/coupling.hpp"
#include "closure/passes/relaxation.hpp"
#include "closure/passes/warm_start.hpp"
#include "paper/5b_optimiser/beyond/diagnosis.hpp"
#include "paper/5b_optimiser/beyond/gauss_newton.hpp"
#include "paper/5b_optimiser/beyond/linearisation.hpp"
#include "paper/5b_optimiser/beyond/recovery.hpp"

namespace efs {
namespace {

// On the residual of the passes, Relaxation::residual: at the full coupling, and in a stage before.
constexpr double pass_tolerance = 1e-6;
constexpr double stage_tolerance = 0.5;
/// Above this residual, the error that a search leaves cannot keep the passes from converging.
constexpr double polish_threshold = 1e-3;

/// Makes the closure from an iterate, and keeps the fields that it has transported.
struct RecordingMaker {
  Closure operator()(const Iterate& seen) try {
    const auto record = std::make_shared<FieldRecord>();
    Closure closure = make(steady_solution(seen.flow(), record));
    fields = record->fields();
    return closure;
  } catch (const BadInput& refusal) {  // work has been done by now
    throw Failure(refusal.what());
  }

  const ClosureMaker& make;
  std::vector<NamedField> fields{};
};

/// The flow with that closure on the guess's mesh, by Newton's method from the guess; or else, if
/// allowed, from rest. Throws Failure.
Iterate solved_with(const Closure& closure, const Iterate& guess, bool may_restart) {
  FlowSolver& solver = guess.discretisation->solver;
  solver.problem.closure = closure;
  const std::optional<Vector> state = solver.solve_from(guess.mesh, guess.state);
  if (!state && !may_restart) throw Failure("Newton's method for the flow diverges");
  return {guess.discretisation, guess.mesh, state ? *state : solver.solve(guess.mesh)};
}

/// Finds the surface for another closure, from the last one and on its mesh, since a new mesh would
/// add noise. If that fails, the search is put back where it was. A restart, from rest or from the
/// initial guess, is slow; it gets half of the iterations that are left, and the stages the rest.
Ending solve_pass(Search& search, ShapeProblem problem, bool may_restart) {
  const Problem goal = problem.parameters;
  if (search.is_spent(goal)) return search.given_up(End::out_of_iterations);
  const Iterate here = search.current();
  const ShapeProblem before{goal, search.problem().closure};
  const int iterations = count(search.history());
  if (may_restart)
    problem.parameters.max_iterations = std::midpoint(goal.max_iterations, iterations);
  Ending ending = ending_of([&] {
    search.resume(solved_with(problem.closure, here, may_restart), problem);
    return may_restart || goal.algorithm_1_alone ? finish(search)
                                                 : gauss_newton(search, Until::converged);
  });
  if (ending.converged()) return ending;
  FlowSolver& solver = here.discretisation->solver;
  solver.problem.closure = before.closure;
  if (search.is_spent(goal) || interrupted()) return ending;
  solver.lu.factorise(here.flow().jacobian());  // drops the factors of a diverged flow
  if (count(search.history()) > iterations) search.resume(here, before);
  return ending;
}

/// One more Gauss-Newton step for a search that has converged, if that lowers J. The error that its
/// tolerance allows differs from pass to pass, and can keep the passes from converging.
void polish(Search& search) {
  const Iterate& here = search.current();
  const Vector zeta = Linearisation(here).step_from(here);
  const std::optional<Iterate> next = search.trial(zeta, here.state);
  if (next && next->cost < here.cost && !next->is_degraded())
    search.accept(*next, zeta.lpNorm<Eigen::Infinity>());
}

class Passes {
 public:
  /// The search has converged with the closure of the first pass.
  Passes(Search& search, RecordingMaker& make)
      : search_(search),
        make_(make),
        parameters_(search.problem().parameters),
        coupling_(search.problem().closure),
        last_stage_(search.current()),
        last_stage_closure_(search.problem().closure),
        relaxation_(last_stage_) {}

  Ending run() {
    while (search_.pass < parameters_.max_passes) {
      ++search_.pass;
      if (const std::optional<Ending> ending = next_pass()) return explained(*ending);
    }
    return explained({End::stalled, why_out_of_passes()});
  }

 private:
  /// Returns nothing if the passes are to go on.
  std::optional<Ending> next_pass() {
    Closure closure;
    const Ending made = ending_of([&] {
      closure = coupling_.applied_to(make_(relaxation_.input()));
      return Ending{};
    });
    // A closure that fails by itself would do so at any coupling; only another input can help.
    if (!made.converged())
      return must_stop() || !relaxation_.backtrack() ? std::optional(made) : std::nullopt;

    warning_ = closure.warning;
    const Ending solved = solve_pass(search_, {parameters_, closure}, !coupling_.is_staged());
    if (!solved.converged())
      return must_stop() || !(relaxation_.backtrack() || weaken(solved.cause))
                 ? std::optional(solved)
                 : std::nullopt;

    const bool is_hard = relaxation_.has_stalled() || coupling_.is_staged();
    if (is_hard && relaxation_.residual() < polish_threshold && !must_stop()) polish(search_);
    relaxation_.update(search_.current());
    residuals_.push_back(relaxation_.residual());
    if (relaxation_.remeshed()) return std::nullopt;
    if (coupling_.is_full())
      return relaxation_.residual() < pass_tolerance ? std::optional(solved) : std::nullopt;
    if (relaxation_.residual() < stage_tolerance) {
      last_stage_ = search_.current();
      last_stage_closure_ = closure;
      coupling_.raise();
      begin_stage();
    }
    return std::nullopt;
  }

  [[nodiscard]] bool must_stop() const { return search_.is_spent(parameters_) || interrupted(); }

  /// Goes back to the last stage that was solved, to try a weaker coupling. False if there is none.
  bool weaken(const std::string& cause) {
    if (!coupling_.lower()) return false;
    stage_failure_ = cause;
    if (!residuals_.empty()) {
      last_stage_.discretisation->solver.problem.closure = last_stage_closure_;
      search_.resume(last_stage_, {parameters_, last_stage_closure_});
    }
    begin_stage();
    return true;
  }

  void begin_stage() {
    relaxation_ = Relaxation(search_.current());
    residuals_.clear();
  }

  [[nodiscard]] std::string why_out_of_passes() const {
    const std::string limit = "the last that max-passes allows, ";
    if (residuals_.empty() || !coupling_.is_full())
      return limit + "the coupling was still being raised, after a stronger one had failed (" +
             stage_failure_ + ")";
    // The residual falls by fits and starts, so compare the best of the last third with the rest.
    const auto recent = residuals_.end() - (count(residuals_) + 2) / 3;
    const bool is_falling =
        recent == residuals_.begin() || *std::min_element(recent, residuals_.end()) <
                                            *std::min_element(residuals_.begin(), recent) / 2;
    return limit + "the surface or the flow still changed by " + short_text(residuals_.back(), 2) +
           " of its size" +
           (is_falling ? ", and that was falling; raise max-passes"
                       : ", and that had stopped falling; either the coupling is too strong for a "
                         "steady state on this mesh, or the closure is a discontinuous function of "
                         "in.last");
  }

  [[nodiscard]] Ending explained(Ending ending) const {
    if (ending.converged() || ending.reason == End::interrupted) return ending;
    ending.cause =
        "the passes did not settle: in pass " + std::to_string(search_.pass) + ", " + ending.cause;
    if (coupling_.reached() > 0 && !coupling_.is_full()) {
      ending.cause += "; the stages reached " + short_text(100 * coupling_.reached(), 3) +
                      " % of the closure's coupling to its solution";
    }
    if (!warning_.empty()) ending.cause += "; the closure warns that " + warning_;
    return ending;
  }

  Search& search_;
  RecordingMaker& make_;
  Problem parameters_;
  Coupling coupling_;
  Iterate last_stage_;  // the solution of the last stage that was solved, or of the first pass
  Closure last_stage_closure_;
  std::string stage_failure_;  // why the coupling was last weakened
  Relaxation relaxation_;
  std::vector<double> residuals_;  // of the passes of this stage
  std::string warning_;            // of the last closure
};

}  // namespace

SolutionWithFields solve_in_passes(const ShapeProblem& first, const ClosureMaker& make,
                                   const IterationObserver& observer) {
  RecordingMaker maker{make};
  Solution solution =
      find_surface(first, observer, [&](Search& search) { return Passes(search, maker).run(); });
  return {std::move(solution), maker.fields};
}

SolutionWithFields solve_near(const Solution& nearby, const ShapeProblem& first,
                              const ClosureMaker& make, const IterationObserver& observer) {
  constexpr int rough_triangles = 500;  // enough for a column
  RecordingMaker maker{make};
  Search search(first, observer);
  const Ending ending = ending_of([&] {
    if (!nearby.last) throw Failure("the nearby solution has no flow");
    check_problem(first);
    // The tolerance is a share of J for the initial guess, for which a coarse mesh will do.
    Problem rough = first.parameters;
    rough.triangles = std::min(rough.triangles, rough_triangles);
    search.start(initial_guess(rough), rough);

    const Iterate guess = carried_over(*nearby.last, {first.parameters, nearby.closure});
    const ShapeProblem problem{first.parameters, make ? maker(guess) : first.closure};
    const Iterate start = solved_with(problem.closure, guess, true);
    search.resume(start.is_degraded() ? problem.meshed(start.control.surface) : start, problem);
    const Ending found = finish(search);
    return diagnosed(found.converged() && make ? Passes(search, maker).run() : found, search);
  });
  if (!ending.converged() && (!interrupted() || search.history().empty())) {
    return make ? solve_in_passes(first, make, observer)
                : SolutionWithFields{find_surface(first, observer)};
  }
  return {{.ending = ending,
           .surface = search.current().control.surface,
           .history = search.history(),
           .last = search.current(),
           .form = search.form,
           .method = search.method,
           .passes = search.pass,
           .closure = search.problem().closure},
          maker.fields,
          true};
}

}  // namespace efs
