/* Places overlays above the root. */
#include "link/linker.h"

void overlays_lay_out(Linker *linker) {
    const LinkRequest *request = linker->request;
    layout_segment(linker, root_of(linker), request->origin, !request->origin_given);
    for (size_t i = 1; i < linker->segments.count; i++)
        layout_segment(linker, linker->segments.items[i], root_of(linker)->span.end, true);
}

Value overlays_reach(Linker *linker, Value target, const Reference *reference) {
    (void)linker, (void)reference;
    return target;
}
