#include "methods/method.h"

#include <algorithm>

namespace hodos {
namespace {

template <class T>
const T* given_option(const Curve& curve, std::string_view key) {
  const auto found = curve.options.find(key);
  if (found == curve.options.end() || !find_method(curve.method)->option(key)) return nullptr;
  return std::get_if<T>(&found->second);
}

}  // namespace

bool Method::reads(Pin pin) const { return std::find(pins.begin(), pins.end(), pin) != pins.end(); }

const OptionInfo* Method::option(std::string_view key) const {
  for (const OptionInfo& info : options) {
    if (info.key == key) return &info;
  }
  return nullptr;
}

const Method* find_method(std::string_view name) {
  for (const Method& method : all_methods()) {
    if (method.name == name) return &method;
  }
  return nullptr;
}

std::string_view choice_option(const Curve& curve, std::string_view key) {
  if (const auto* given = given_option<std::string>(curve, key)) return *given;
  const OptionInfo* info = find_method(curve.method)->option(key);
  return info ? info->choices.front() : std::string_view();
}

bool flag_option(const Curve& curve, std::string_view key) {
  const auto* given = given_option<bool>(curve, key);
  return given && *given;
}

std::optional<double> number_option(const Curve& curve, std::string_view key) {
  if (const auto* given = given_option<double>(curve, key)) return *given;
  const OptionInfo* info = find_method(curve.method)->option(key);
  return info ? info->default_number : std::nullopt;
}

TangentMeaning tangent_meaning(const Curve& curve) {
  if (choice_option(curve, "tangents") == "unit") return TangentMeaning::direction;
  return find_method(curve.method)->tangents;
}

}  // namespace hodos
