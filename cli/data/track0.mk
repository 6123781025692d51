# track0's rules for GNU make 4.2 or later: all, run, test and clean. Set the variables, then
#
#     include $(shell track0 init --fragment)
#
# track0.mk(7) describes the variables. Names that start with t0_ are this file's own.

TRACK0 ?= track0
BUILD ?= build
RUN ?= $(firstword $(PROGRAMS))
RUNNER ?= $(strip $(TRACK0) run $(t0_target) $(RUNFLAGS)) --disk
TESTS ?= $(sort $(basename $(wildcard tests/*.expected)))

.PHONY: all run test clean t0_force
all:

# "make -j clean all" must clean first.
ifneq ($(filter clean,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

t0_fragment := $(lastword $(MAKEFILE_LIST))
t0_target = --target $(TARGET) $(TARGETFLAGS)
t0_comma := ,
t0_space := $(subst ., ,.)
t0_quote = '$(subst ','\'',$1)'
t0_lower = $(shell printf %s $(call t0_quote,$(lastword $(subst <, ,$1))) | tr A-Z a-z)
t0_same = $(and $(findstring $1,$2),$(findstring $2,$1))

$(foreach v,TARGET IMAGE PROGRAMS,$(if $($v),,$(error Set $v before including track0.mk)))
$(foreach v,IMAGE BASE_IMAGE BUILD,$(if $(word 2,$($v)),$(error make cannot take a blank in $v)))
ifneq ($(call t0_same,$(realpath $(IMAGE)),$(realpath $(BASE_IMAGE))),)
$(error IMAGE and BASE_IMAGE are the same file; IMAGE names the copy)
endif

# Each file in the image has a stamp on the host.
t0_files := $(TEXTS) $(DATA) $(PROGRAMS)
t0_stamp = $(patsubst %,$(BUILD)/%.done,$(subst <,_,$(subst /,_,$1)))
t0_stamps := $(call t0_stamp,$(t0_files))
t0_image := $(BUILD)/$(subst /,+,$(IMAGE))

# t0_step FILE,COMMAND-VARIABLE,SOURCES: the rule that makes FILE. The command is kept beside it, so
# that a change of flags counts like a change of source.
define t0_step
ifneq ($$(and $$(wildcard $1.d),$$(call t0_same,$$(strip $$(file <$1.cmd)),$$(strip $$($2)))),)
include $1.d
else
$1: t0_force $3
$(if $3,$3:)
endif
$1:
	@mkdir -p $$(@D) && rm -f $$@.cmd && touch $$@.d
	$$(strip $$($2))
	@printf '%s\n' $$(call t0_quote,$$(strip $$($2))) >$$@.cmd && touch $$@
t0_products += $1 $1.cmd $1.d
endef
t0_depend = -MF $1.d -MQ $1 -MP

# The image. One that these rules did not create is written to, but never replaced or deleted.
ifneq ($(if $(wildcard $(IMAGE)),$(wildcard $(t0_image).own),missing),)
t0_blank = $(TRACK0) disk new --target $(TARGET) $(NEWFLAGS) $(IMAGE)
t0_start = rm -f $(IMAGE) && $(if $(BASE_IMAGE),cat $(BASE_IMAGE) >$(IMAGE),$(t0_blank)) \
    && touch $(t0_image).own
else ifdef BASE_IMAGE
t0_start = @echo '$(IMAGE) was not made here; move it away to start from $(BASE_IMAGE)' >&2; false
else
t0_start = $(TRACK0) disk check $(IMAGE)
endif
$(eval $(call t0_step,$(t0_image).ready,t0_start))
$(t0_image).ready: $(BASE_IMAGE) $(if $(wildcard $(IMAGE)),,t0_force) | $(dir $(IMAGE)).
$(dir $(IMAGE)).:
	mkdir -p $@

# An image that is newer than every stamp was changed by someone else and may have lost files.
t0_touched := $(shell for s in $(t0_image).ready $(t0_stamps); do \
    [ $(IMAGE) -nt $$s ] || exit 0; done; echo t0_force)

# Modules.
t0_linkable = $(filter %.o %.a %.R,$1)
t0_object = $(or $(call t0_linkable,$1),$(BUILD)/$(subst ..,__,$(basename $1)).o)
t0_modules = $(or $($1_MODULES),$(call t0_lower,$(basename $1)).asm)
t0_objects = $(foreach m,$(call t0_modules,$1),$(call t0_object,$m))
t0_linked := $(foreach p,$(PROGRAMS),$(if $($p_MODULES)$($p_OVERLAYS),$p $($p_OVERLAYS)))
t0_all_modules := $(sort $(foreach p,$(t0_linked),$(call t0_modules,$p)))

define t0_module
t0_as_$2 = $$(TRACK0) as -c $$(t0_target) $$(addprefix --target-disk ,$$(t0_system_disk)) \
    $$(ASFLAGS) $$($1_FLAGS) $1 -o $2 $(call t0_depend,$2)
$(call t0_step,$2,t0_as_$2,$1)
$2: $(BASE_IMAGE)
endef
# Entry points may follow the system on the user's disk.
t0_system_disk := $(or $(BASE_IMAGE),$(if $(wildcard $(t0_image).own),,$(wildcard $(IMAGE))))
$(foreach m,$(filter-out $(call t0_linkable,$(t0_all_modules)),$(t0_all_modules)), \
    $(eval $(call t0_module,$m,$(call t0_object,$m))))

# The files in the image: for each kind, its inputs and the command that writes it.
t0_into_image = --disk $(IMAGE) -o $(call t0_quote,$1) $(call t0_depend,$(call t0_stamp,$1))
t0_overlay = --overlay $1=$(subst $(t0_space),$(t0_comma),$(strip $(call t0_objects,$1)))

t0_inputs_as = $(or $($1_SOURCES),$(call t0_lower,$(basename $1)).asm)
t0_write_as = $(TRACK0) as $(t0_target) $(ASFLAGS) $($1_FLAGS) \
    $(foreach s,$(t0_inputs_as),$(if $(findstring <,$s),$(call t0_quote,$s),$s)) $(t0_into_image)
t0_inputs_link = $(foreach u,$1 $($1_OVERLAYS),$(call t0_objects,$u))
t0_write_link = $(TRACK0) link $(t0_target) $(LDFLAGS) $($1_FLAGS) $(t0_objects) \
    $(foreach o,$($1_OVERLAYS),$(call t0_overlay,$o)) $(t0_into_image)
t0_inputs_text = $(or $($1_SOURCES),$(call t0_lower,$(basename $1)).txt)
t0_write_text = $(TRACK0) disk put --text $($1_FLAGS) $(IMAGE) $(t0_inputs_text) $(t0_quote)
t0_inputs_data = $(or $($1_SOURCES),$(t0_lower))
t0_write_data = $(TRACK0) disk put $($1_FLAGS) $(IMAGE) $(t0_inputs_data) $(t0_quote)

# t0_file NAME,KIND,STAMP. Files go in one after the other, so -j gives the same image.
define t0_file
t0_write_$3 = $$(call t0_write_$2,$1)
$(call t0_step,$3,t0_write_$3,$(call t0_inputs_$2,$1))
$3: $(t0_image).ready $(t0_touched) $(call t0_stamp,$($1_NEEDS)) \
    $(if $(filter text data,$2),$(call t0_inputs_$2,$1)) | $(t0_previous)
t0_previous := $3
endef
t0_add = $(eval $(call t0_file,$1,$2,$(call t0_stamp,$1)))
$(foreach f,$(TEXTS),$(call t0_add,$f,text))
$(foreach f,$(DATA),$(call t0_add,$f,data))
$(foreach f,$(PROGRAMS),$(call t0_add,$f,$(if $(filter $f,$(t0_linked)),link,as)))

all: $(t0_stamps)
$(IMAGE): $(t0_stamps) ;

t0_program = $(call t0_quote,$(RUN))$(if $(ARGS), $(ARGS))
run: all
	$(RUNNER) $(IMAGE) $(t0_program)

# A test's words come from NAME.command and its keys from NAME.input, if those exist.
t0_tests := $(TESTS:%=t0_test/%)
t0_command = $(or $(strip $(file <$1.command)),$(t0_program))
t0_input = $(or $(wildcard $1.input),/dev/null)
t0_output = $(BUILD)/$(notdir $1).output
.PHONY: $(t0_tests)
$(t0_tests): t0_test/%: all
	$(RUNNER) $(IMAGE) $(call t0_command,$*) <$(call t0_input,$*) >$(call t0_output,$*)
	diff -u $*.expected $(call t0_output,$*)

test: all $(t0_tests)
	$(TRACK0) disk check $(IMAGE)
	$(if $(TESTS),,$(RUNNER) $(IMAGE) $(t0_program) </dev/null)

clean:
	rm -f $(if $(wildcard $(t0_image).own),$(IMAGE)) $(CLEAN)
	@rm -f $(t0_products) $(t0_image).own $(foreach t,$(TESTS),$(call t0_output,$t)) \
	    $(filter .track0.mk,$(t0_fragment))
	@[ ! -d $(BUILD) ] || find $(BUILD) -depth -type d -empty -exec rmdir {} ';'
