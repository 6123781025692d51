/* The target is an attribute of the object, in the words that the warning uses. */
#include "cli/provenance.h"

#include <string.h>

static const char TARGET_ATTRIBUTE[] = "target";

static const char *describe_target(const Job *job) {
    const System *system = job->system;
    return system->base ? arena_printf(job->cli->arena, "%s at %04XH", system->name, system->base)
                        : system->name;
}

void provenance_record(const Job *job, Object *object) {
    if (job->system)
        VEC_PUSH(job->cli->arena, &object->attributes,
                 (Setting){TARGET_ATTRIBUTE, describe_target(job)});
}

/* Without a target, --origin shows that the bare CPU is meant. */
void provenance_check(const Job *job, const char *path, const ObjectList *modules) {
    Diag *diag = job->cli->diag;
    const char *target = job->system ? describe_target(job) : "";
    const char *other = NULL;
    for (size_t i = 0; i < modules->count && !other; i++) {
        const char *own = settings_get(&modules->items[i]->attributes, TARGET_ATTRIBUTE);
        other = own && strcmp(own, target) != 0 ? own : NULL;
    }
    if (other && job->system)
        diag_warning(diag, WARN_TARGET, IN_FILE(path),
                     "this was assembled with the entry points of %s, but is linked for %s; "
                     "assemble it again, with this link's --target or --target-disk",
                     other, target);
    else if (other && !cli_option(job->arguments, "--origin"))
        diag_warning(diag, WARN_TARGET, IN_FILE(path),
                     "this was assembled for %s, but is linked for a bare CPU; give --target again",
                     other);
}
