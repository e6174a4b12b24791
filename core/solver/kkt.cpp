#include "solver/kkt.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace hodos {

Kkt::Kkt(const Problem& problem) : stiffness_(problem.stiffness()) {
  const int variables = static_cast<int>(stiffness_.size());
  const int constraints = problem.constraint_count();

  // The first variable that each variable or constraint is coupled to, and a constraint's last.
  std::vector<int> reach(variables), first(constraints, variables - 1), last(constraints, 0);
  std::iota(reach.begin(), reach.end(), 0);
  compliance_.setZero(constraints);
  problem.visit_elements([&](std::span<const int> touched, std::span<const int> rows) {
    int low = variables - 1, high = 0;
    double softest = HUGE_VAL;
    for (const int v : touched) {
      if (v == absent) continue;
      low = std::min(low, v);
      high = std::max(high, v);
      softest = std::min(softest, stiffness_[v]);
    }
    for (const int v : touched) {
      if (v != absent) reach[v] = std::min(reach[v], low);
    }
    for (const int c : rows) {
      if (c == absent) continue;
      first[c] = std::min(first[c], low);
      last[c] = std::max(last[c], high);
      compliance_[c] = std::max(compliance_[c], 1 / softest);
    }
  });

  std::vector<int> followers(variables, 0);
  for (const int v : last) ++followers[v];
  variable_row_.resize(variables);
  int rows = 0;
  for (int v = 0; v < variables; ++v) {
    variable_row_[v] = rows;
    rows += 1 + std::exchange(followers[v], 0);
  }
  std::vector<int> profile(rows);
  for (int v = 0; v < variables; ++v) profile[variable_row_[v]] = variable_row_[reach[v]];
  for (int c = 0; c < constraints; ++c) {
    constraint_row_.push_back(variable_row_[last[c]] + ++followers[last[c]]);
    profile[constraint_row_[c]] = variable_row_[first[c]];
  }
  matrix_ = Skyline(std::move(profile));
  work_.resize(rows);
}

void Kkt::add_hessian(std::span<const int> variables, const double* values) {
  for (std::size_t i = 0; i < variables.size(); ++i, values += variables.size()) {
    if (variables[i] == absent) continue;
    const int a = variable_row_[variables[i]];
    double* row = matrix_.row(a);
    for (std::size_t j = 0; j < i; ++j) {
      if (variables[j] == absent) continue;
      const int b = variable_row_[variables[j]];
      if (b < a) {
        row[b] += values[j];
      } else {
        // A variable may be listed twice.
        matrix_.row(b)[a] += b == a ? 2 * values[j] : values[j];
      }
    }
    row[a] += values[i];
  }
}

void Kkt::add_jacobian(int constraint, std::span<const int> variables, const double* values) {
  double* row = matrix_.row(constraint_row_[constraint]);
  for (std::size_t j = 0; j < variables.size(); ++j) {
    if (variables[j] != absent) row[variable_row_[variables[j]]] += values[j];
  }
}

bool Kkt::factor(double mu, double delta) {
  for (int v = 0; v < stiffness_.size(); ++v) work_[variable_row_[v]] = mu * stiffness_[v];
  for (int c = 0; c < compliance_.size(); ++c) work_[constraint_row_[c]] = -delta * compliance_[c];
  // By Sylvester's law, each constraint accounts for one negative eigenvalue.
  return matrix_.factor(work_) == compliance_.size();
}

void Kkt::solve(Vector& a, Vector& b) {
  for (int v = 0; v < a.size(); ++v) work_[variable_row_[v]] = a[v];
  for (int c = 0; c < b.size(); ++c) work_[constraint_row_[c]] = b[c];
  matrix_.solve(work_);
  for (int v = 0; v < a.size(); ++v) a[v] = work_[variable_row_[v]];
  for (int c = 0; c < b.size(); ++c) b[c] = work_[constraint_row_[c]];
}

}  // namespace hodos
