/* The linker: objects and libraries in, a program with its overlays out. */
#pragma once

#include "link/program.h"
#include "syms/syms.h"

typedef struct {
    const char *name; /* a library's path, or an overlay's name */
    ObjectList objects;
} ObjectGroup;

typedef VEC(ObjectGroup) ObjectGroupList;

typedef struct {
    const char *section;
    uint16_t address;
} Placement;

typedef VEC(Placement) PlacementList;

typedef struct {
    ObjectList objects;
    ObjectGroupList libraries; /* only needed members are taken */
    ObjectGroupList overlays;
    SymTableList tables; /* for externals that no object defines; the first match wins */
    uint16_t origin;     /* where relocatable code starts */
    bool origin_given;   /* by the user, so it may not give way to absolute code */
    bool origin_applied; /* the assembler has already put code there */
    PlacementList placements;
    const char *entry; /* a public symbol or a number that overrides END; may be NULL */
    MemoryMap memory;
    const OverlayScheme *overlay_scheme; /* NULL where there is no overlay loader */
    uint16_t system_base;                /* the address that the system's entry points follow */
    const Settings *settings;            /* the system's own options */
    bool relocatable;                    /* fill in Program.relocations */
    bool overlay_format;                 /* the output is itself a system overlay */
    bool needs_load_address;             /* as in System */
    bool want_map, want_symbols;
} LinkRequest;

typedef struct {
    Program program;
    Buffer map;
    SymTable symbols;
} LinkResult;

/* False after errors. */
bool link_program(Arena *arena, Diag *diag, const LinkRequest *request, LinkResult *result);
