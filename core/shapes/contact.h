#pragma once

#include "shapes/sweep.h"

namespace hodos {

/// The arc lengths of two parts of a sweep that run through each other.
struct Contact {
  double first = 0, second = 0;
};

/// Whether the search for contacts is within reach. It is not for a very thin sweep of many bends.
bool can_search_for_contacts(const Sweep& sweep);

/// The first contact of a sweep that does not fold. None is found in error, but one that is
/// shallower than a tenth of the section's thickness may pass. Once cancelled, it finds none.
std::optional<Contact> first_contact(Sweep& sweep, const Progress& progress = {});

}  // namespace hodos
