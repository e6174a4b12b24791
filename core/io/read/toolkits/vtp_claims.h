#pragma once

#include <string_view>

class vtkXMLDataElement;
class vtkXMLDataParser;

// VTK makes room for as much as a file claims to hold, and waits for ever for data beyond its end.
// So the claims are checked before it acts on them.

namespace hodos {

[[noreturn]] void refuse_vtp(std::string_view fault);

/// Refuses a file whose counts are past the limit, or whose arrays start beyond its end.
void check_vtp_counts(std::string_view text);

/// Whether the blocks that a compressed array's header lists could be in the file.
bool has_sound_blocks(std::string_view text, vtkXMLDataParser& parser, vtkXMLDataElement& array);

}  // namespace hodos
