#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <variant>

namespace hodos {

/// The point or span that a message is about, counted from 0; or neither.
struct Place {
  std::optional<std::size_t> point, span;

  static Place at_point(std::size_t index) { return {index, std::nullopt}; }
  static Place at_span(std::size_t index) { return {std::nullopt, index}; }
  /// "span 2: " before `text`, counting from 1 as people do.
  std::string label(const std::string& text) const;
};

/// Something that the user should know, though the work was done.
struct Note {
  Place place;
  std::string text;

  std::string message() const { return place.label(text); }
};

/// Why the work was not done.
struct Failure {
  enum class Kind { bad_input, no_solution, cancelled };

  Kind kind = Kind::bad_input;
  Place place;
  /// What is wrong, then the remedy: "length 5 is shorter than its chord; use at least 8.124".
  std::string text;

  static Failure bad_input(std::string text, Place place = {}) {
    return {Kind::bad_input, place, std::move(text)};
  }
  static Failure no_solution(std::string text, Place place = {}) {
    return {Kind::no_solution, place, std::move(text)};
  }
  static Failure cancelled() { return {Kind::cancelled, {}, "cancelled"}; }

  std::string message() const { return place.label(text); }
};

/// A value, or the failure that stood in its way. Asking for the absent one throws.
template <class T>
class [[nodiscard]] Result {
 public:
  Result(T value) : state_(std::move(value)) {}
  Result(Failure failure) : state_(std::move(failure)) {}

  explicit operator bool() const { return state_.index() == 0; }
  T& operator*() & { return std::get<0>(state_); }
  const T& operator*() const& { return std::get<0>(state_); }
  T operator*() && { return std::get<0>(std::move(state_)); }
  T* operator->() { return &std::get<0>(state_); }
  const T* operator->() const { return &std::get<0>(state_); }
  const Failure& failure() const { return std::get<1>(state_); }

 private:
  std::variant<T, Failure> state_;
};

/// Called now and then during long work, on the caller's thread, with the fraction done. Returning
/// false cancels the work. May be empty.
using Progress = std::function<bool(double fraction)>;

}  // namespace hodos
