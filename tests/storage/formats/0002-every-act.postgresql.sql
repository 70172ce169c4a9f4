-- A synthetic inventory as version 1.1.0 wrote it. Never regenerate this: later versions must open it as it is.
CREATE FUNCTION public.guard_assemblies_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to assemblies: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_assemblies_revive() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF OLD.status IN ('cancelled', 'dismantled') OR NEW.revision < OLD.revision THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to assemblies: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_assemblies_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to assemblies: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_assemblies_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF NEW.id <> OLD.id OR NEW.run_id <> OLD.run_id THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to assemblies: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_components_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to components: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_components_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to components: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_components_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to components: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_composition_details() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to composition_details: the record is append-only'; END $$;
CREATE FUNCTION public.guard_compositions_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to compositions: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_compositions_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to compositions: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_compositions_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to compositions: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_confirmations() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to confirmations: the record is append-only'; END $$;
CREATE FUNCTION public.guard_designs_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to designs: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_designs_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to designs: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_designs_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to designs: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_expectations() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to expectations: the record is append-only'; END $$;
CREATE FUNCTION public.guard_final_test_files() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to final_test_files: the record is append-only'; END $$;
CREATE FUNCTION public.guard_final_tests() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to final_tests: the record is append-only'; END $$;
CREATE FUNCTION public.guard_import_files_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to import_files: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_import_files_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to import_files: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_import_files_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to import_files: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_imports_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to imports: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_imports_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to imports: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_imports_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to imports: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_kept_units() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to kept_units: the record is append-only'; END $$;
CREATE FUNCTION public.guard_layouts_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to layouts: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_layouts_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to layouts: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_layouts_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to layouts: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_lenses_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to lenses: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_lenses_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to lenses: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_lenses_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF NEW.id <> OLD.id OR NEW.position_id <> OLD.position_id OR NEW.serial <> OLD.serial THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to lenses: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_log_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to log: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_log_subjects_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to log_subjects: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_log_subjects_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to log_subjects: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_log_subjects_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to log_subjects: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_log_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to log: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_log_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to log: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_measurements_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to measurements: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_measurements_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to measurements: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_measurements_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to measurements: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_members_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to members: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_members_enter() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF NEW.live <> EXISTS (SELECT 1 FROM assemblies WHERE id = NEW.assembly_id AND revision = NEW.revision AND status IN ('planned', 'built')) THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to members: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_members_release() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF NEW.live <> EXISTS (SELECT 1 FROM assemblies WHERE id = NEW.assembly_id AND revision = NEW.revision AND status IN ('planned', 'built')) THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to members: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_members_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to members: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_members_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF NEW.assembly_id <> OLD.assembly_id OR NEW.revision <> OLD.revision OR NEW.ordinal <> OLD.ordinal OR NEW.lens_id <> OLD.lens_id OR NEW.measurement_id <> OLD.measurement_id OR NEW.angle <> OLD.angle THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to members: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_pins() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to pins: the record is append-only'; END $$;
CREATE FUNCTION public.guard_positions_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to positions: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_positions_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to positions: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_positions_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF NEW.id <> OLD.id OR NEW.name <> OLD.name THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to positions: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_retractions_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to retractions: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_retractions_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to retractions: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_retractions_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to retractions: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_run_criteria() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to run_criteria: the record is append-only'; END $$;
CREATE FUNCTION public.guard_runs_delete() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to runs: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_runs_truncate() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to runs: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_runs_update() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF 1 = 1 THEN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to runs: the record is append-only'; END IF; RETURN NEW; END $$;
CREATE FUNCTION public.guard_sensitivity_files() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to sensitivity_files: the record is append-only'; END $$;
CREATE FUNCTION public.guard_withdrawals() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = 'lensmatch forbids this change to withdrawals: the record is append-only'; END $$;
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.assemblies (
    id integer NOT NULL,
    run_id integer NOT NULL,
    status text NOT NULL,
    revision integer NOT NULL,
    system_serial text,
    CONSTRAINT ck_assemblies_status CHECK ((status = ANY (ARRAY['planned'::text, 'built'::text, 'cancelled'::text, 'dismantled'::text])))
);
CREATE TABLE public.components (
    layout_id integer NOT NULL,
    ordinal integer NOT NULL,
    name text NOT NULL,
    unit text
);
CREATE TABLE public.composition_details (
    assembly_id integer NOT NULL,
    revision integer NOT NULL,
    settings text NOT NULL,
    units text NOT NULL
);
CREATE TABLE public.compositions (
    assembly_id integer NOT NULL,
    revision integer NOT NULL,
    entry_id integer NOT NULL,
    error double precision NOT NULL,
    component text NOT NULL,
    passes boolean NOT NULL,
    accepted text
);
CREATE TABLE public.confirmations (
    measurement_id integer NOT NULL,
    confirmed_id integer NOT NULL
);
CREATE TABLE public.designs (
    id integer NOT NULL,
    entry_id integer NOT NULL,
    name text NOT NULL,
    revision integer NOT NULL,
    source text NOT NULL
);
CREATE TABLE public.expectations (
    assembly_id integer NOT NULL,
    revision integer NOT NULL,
    entry_id integer NOT NULL,
    test_id integer,
    error double precision,
    passes boolean NOT NULL
);
CREATE TABLE public.final_test_files (
    id integer NOT NULL,
    entry_id integer NOT NULL,
    name text NOT NULL,
    format text NOT NULL,
    sha256 text NOT NULL,
    content bytea NOT NULL
);
CREATE TABLE public.final_tests (
    id integer NOT NULL,
    entry_id integer NOT NULL,
    assembly_id integer NOT NULL,
    revision integer NOT NULL,
    error double precision NOT NULL,
    passes boolean NOT NULL,
    sources text NOT NULL,
    outputs text NOT NULL,
    predicted text NOT NULL
);
CREATE TABLE public.import_files (
    id integer NOT NULL,
    import_id integer NOT NULL,
    name text NOT NULL,
    format text NOT NULL,
    sha256 text NOT NULL,
    content bytea NOT NULL
);
CREATE TABLE public.imports (
    id integer NOT NULL,
    entry_id integer NOT NULL,
    options text NOT NULL
);
CREATE TABLE public.kept_units (
    component text NOT NULL,
    entry_id integer NOT NULL,
    unit text NOT NULL
);
CREATE TABLE public.layouts (
    id integer NOT NULL,
    kind text
);
CREATE TABLE public.lenses (
    id integer NOT NULL,
    position_id integer NOT NULL,
    serial text NOT NULL,
    status text NOT NULL,
    measurement_id integer,
    stock_order integer,
    CONSTRAINT ck_lenses_status CHECK ((status = ANY (ARRAY['available'::text, 'reserved'::text, 'built'::text, 'held'::text, 'scrapped'::text])))
);
CREATE TABLE public.log (
    id integer NOT NULL,
    "time" text NOT NULL,
    operator text NOT NULL,
    action text NOT NULL,
    reason text,
    summary text NOT NULL,
    hash text NOT NULL,
    details text NOT NULL
);
CREATE TABLE public.log_subjects (
    subject text NOT NULL,
    subject_id integer NOT NULL,
    entry_id integer NOT NULL
);
CREATE TABLE public.measurements (
    id integer NOT NULL,
    lens_id integer NOT NULL,
    file_id integer NOT NULL,
    layout_id integer NOT NULL,
    place text NOT NULL,
    pupil_mm double precision,
    notes text NOT NULL,
    vector bytea NOT NULL
);
CREATE TABLE public.members (
    assembly_id integer NOT NULL,
    revision integer NOT NULL,
    ordinal integer NOT NULL,
    lens_id integer NOT NULL,
    measurement_id integer NOT NULL,
    angle double precision NOT NULL,
    live boolean NOT NULL
);
CREATE TABLE public.pins (
    assembly_id integer NOT NULL,
    revision integer NOT NULL,
    ordinal integer NOT NULL,
    measurement_id integer NOT NULL
);
CREATE TABLE public.positions (
    id integer NOT NULL,
    name text NOT NULL,
    layout_id integer
);
CREATE TABLE public.retractions (
    import_id integer NOT NULL,
    entry_id integer NOT NULL
);
CREATE TABLE public.run_criteria (
    run_id integer NOT NULL,
    version integer NOT NULL,
    names text NOT NULL,
    numbers bytea NOT NULL
);
CREATE TABLE public.runs (
    id integer NOT NULL,
    entry_id integer NOT NULL,
    design_id integer,
    method text NOT NULL,
    version text NOT NULL,
    settings text NOT NULL,
    outcome text NOT NULL,
    stock text NOT NULL
);
CREATE TABLE public.sensitivity_files (
    design_id integer NOT NULL,
    name text NOT NULL,
    sha256 text NOT NULL,
    content bytea NOT NULL
);
CREATE TABLE public.withdrawals (
    test_id integer NOT NULL,
    entry_id integer NOT NULL
);
INSERT INTO public.alembic_version VALUES ('0002');
INSERT INTO public.assemblies VALUES (1, 1, 'built', 2, 'S-1');
INSERT INTO public.assemblies VALUES (2, 1, 'cancelled', 1, NULL);
INSERT INTO public.assemblies VALUES (3, 1, 'dismantled', 1, NULL);
INSERT INTO public.assemblies VALUES (4, 2, 'built', 2, 'S-4');
INSERT INTO public.assemblies VALUES (7, 3, 'built', 1, 'T-7');
INSERT INTO public.assemblies VALUES (8, 3, 'built', 1, 'T-8');
INSERT INTO public.assemblies VALUES (5, 3, 'built', 2, 'T-5');
INSERT INTO public.assemblies VALUES (6, 3, 'built', 2, 'T-6');
INSERT INTO public.assemblies VALUES (9, 3, 'built', 2, 'T-9');
INSERT INTO public.assemblies VALUES (10, 4, 'planned', 1, NULL);
INSERT INTO public.components VALUES (1, 0, 'x', NULL);
INSERT INTO public.components VALUES (1, 1, 'y', NULL);
INSERT INTO public.components VALUES (2, 0, 'x', NULL);
INSERT INTO public.components VALUES (2, 1, 'y', NULL);
INSERT INTO public.components VALUES (3, 0, 'z', 'nm');
INSERT INTO public.components VALUES (4, 0, 'z', 'µm');
INSERT INTO public.components VALUES (5, 0, 'w', NULL);
INSERT INTO public.components VALUES (6, 0, 'w', NULL);
INSERT INTO public.components VALUES (7, 0, 'd', 'nm');
INSERT INTO public.components VALUES (7, 1, 'c', 'nm');
INSERT INTO public.components VALUES (8, 0, 'd', 'nm');
INSERT INTO public.components VALUES (8, 1, 'c', 'nm');
INSERT INTO public.components VALUES (9, 0, 'q', NULL);
INSERT INTO public.components VALUES (10, 0, 'q', NULL);
INSERT INTO public.composition_details VALUES (1, 1, '{}', '{}');
INSERT INTO public.composition_details VALUES (2, 1, '{}', '{}');
INSERT INTO public.composition_details VALUES (3, 1, '{}', '{}');
INSERT INTO public.composition_details VALUES (1, 2, '{}', '{}');
INSERT INTO public.composition_details VALUES (4, 1, '{"shim":-6.0}', '{}');
INSERT INTO public.composition_details VALUES (4, 2, '{"shim":-9.0}', '{}');
INSERT INTO public.composition_details VALUES (5, 1, '{"focus":0.0}', '{}');
INSERT INTO public.composition_details VALUES (6, 1, '{"focus":0.0}', '{}');
INSERT INTO public.composition_details VALUES (7, 1, '{"focus":0.0}', '{}');
INSERT INTO public.composition_details VALUES (8, 1, '{"focus":0.0}', '{}');
INSERT INTO public.composition_details VALUES (9, 1, '{"focus":0.0}', '{}');
INSERT INTO public.composition_details VALUES (5, 2, '{"focus":-30.0}', '{}');
INSERT INTO public.composition_details VALUES (6, 2, '{"focus":-60.0}', '{}');
INSERT INTO public.composition_details VALUES (9, 2, '{"focus":0.0}', '{}');
INSERT INTO public.composition_details VALUES (10, 1, '{}', '{}');
INSERT INTO public.compositions VALUES (1, 1, 4, 0.5, 'x', true, NULL);
INSERT INTO public.compositions VALUES (2, 1, 4, 2, 'y', false, 'urgent order');
INSERT INTO public.compositions VALUES (3, 1, 4, 0.25, 'x', true, NULL);
INSERT INTO public.compositions VALUES (1, 2, 6, 1.5, 'x', false, 'no better spare');
INSERT INTO public.compositions VALUES (4, 1, 20, 1, 'focus', true, NULL);
INSERT INTO public.compositions VALUES (4, 2, 24, 2, 'focus', true, NULL);
INSERT INTO public.compositions VALUES (5, 1, 31, 0, 'defocus', true, NULL);
INSERT INTO public.compositions VALUES (6, 1, 31, 0, 'defocus', true, NULL);
INSERT INTO public.compositions VALUES (7, 1, 31, 0, 'defocus', true, NULL);
INSERT INTO public.compositions VALUES (8, 1, 31, 0, 'defocus', true, NULL);
INSERT INTO public.compositions VALUES (9, 1, 31, 0, 'defocus', true, NULL);
INSERT INTO public.compositions VALUES (5, 2, 38, 30, 'defocus', false, 'coma is next');
INSERT INTO public.compositions VALUES (6, 2, 42, 30, 'defocus', true, NULL);
INSERT INTO public.compositions VALUES (9, 2, 46, 0, 'defocus', false, 'permit 19');
INSERT INTO public.compositions VALUES (10, 1, 50, 3, 'Z2_0@Edge', true, NULL);
INSERT INTO public.confirmations VALUES (11, 10);
INSERT INTO public.designs VALUES (1, 3, 'duo', 1, 'name = "duo"
positions = ["A", "B"]
[components]
x = { tolerance = 2 }
y = { tolerance = 1 }
');
INSERT INTO public.designs VALUES (2, 19, 'trimmed', 1, 'name = "trimmed"
positions = ["C", "D"]
sensitivity_file = "trimmed.csv"
limit = 2
[compensators]
shim = { travel = [-10, 10], step = 3 }
');
INSERT INTO public.designs VALUES (3, 30, 'bench', 1, 'name = "bench"
positions = ["E", "F"]
sensitivity_file = "bench.csv"
limit = 10
[compensators]
focus = { travel = [-100, 100] }
');
INSERT INTO public.designs VALUES (4, 49, 'edge', 1, 'name = "edge"
positions = ["G", "H"]
sensitivity_file = "edge.csv"
norm = "worst-field"
');
INSERT INTO public.expectations VALUES (4, 1, 23, 1, 4.5, false);
INSERT INTO public.expectations VALUES (4, 2, 24, 1, 1.5, true);
INSERT INTO public.expectations VALUES (4, 2, 25, 2, 9, false);
INSERT INTO public.expectations VALUES (4, 2, 26, 1, 1.5, true);
INSERT INTO public.expectations VALUES (5, 1, 37, 3, 50, false);
INSERT INTO public.expectations VALUES (5, 2, 38, 3, 50, false);
INSERT INTO public.expectations VALUES (5, 2, 39, 4, 0.5, true);
INSERT INTO public.expectations VALUES (6, 1, 40, 5, 30, false);
INSERT INTO public.expectations VALUES (6, 2, 42, 5, 0, true);
INSERT INTO public.expectations VALUES (7, 1, 43, 6, 2, true);
INSERT INTO public.expectations VALUES (8, 1, 44, 7, 4, true);
INSERT INTO public.expectations VALUES (9, 1, 45, 8, 12, false);
INSERT INTO public.expectations VALUES (9, 2, 46, 8, 12, false);
INSERT INTO public.final_test_files VALUES (1, 23, 'tested.csv', 'table, commas', 'dba36624a3da8b2bb87a543b1e214c1cfeac3dd9b0ba9a6a2311f5e9547b20c5', '\x73657269616c2c666f6375730a532d342c342e350a');
INSERT INTO public.final_test_files VALUES (2, 25, 'tested.csv', 'table, commas', '7e625a8385e0caafef0938293f626eff66f7cebf329b407071206cbc4f6b9178', '\x73657269616c2c666f6375730a532d342c390a');
INSERT INTO public.final_test_files VALUES (3, 37, 't.csv', 'table, commas', '7f6f4a7b8173950e63a7a1c4989522d1469fd1e740cdcd062308b432cba2d782', '\x73657269616c2c6465666f637573205b6e6d5d2c636f6d61205b6e6d5d0a542d352c33302c35300a');
INSERT INTO public.final_test_files VALUES (4, 39, 't.csv', 'table, commas', '8094c68120158d9cf3df1a0e2a6c4bfbd566b0cb053b0946fd831387cbcffb5f', '\x73657269616c2c6465666f637573205b6e6d5d0a542d352c302e350a');
INSERT INTO public.final_test_files VALUES (5, 40, 't.csv', 'table, commas', 'ffd15d069c8ad2a5735f23aba97c09319e9dbc86713a3c0e5b50c965182a6daa', '\x73657269616c2c6465666f637573205b6e6d5d2c636f6d61205b6e6d5d0a542d362c33302c300a');
INSERT INTO public.final_test_files VALUES (6, 43, 't.csv', 'table, commas', 'acf2d9b7ccb89e066133ebb4e7e2692f6040bed9592001da5ec36c14742deac9', '\x73657269616c2c6465666f637573205b6e6d5d2c636f6d61205b6e6d5d0a542d372c312c320a');
INSERT INTO public.final_test_files VALUES (7, 44, 't.csv', 'table, commas', '09b75df3d28b7743799f8b8dd9d1e67ba2c310d2b1899589b450097255f14f62', '\x6465666f637573205b6e6d5d2c636f6d61205b6e6d5d0a332c340a');
INSERT INTO public.final_test_files VALUES (8, 45, 't.csv', 'table, commas', '05da463bc1b325f652c1b9feab39b707a1b44c717dde3a33440a508cd55612b4', '\x73657269616c2c6465666f637573205b6e6d5d2c636f6d61205b6e6d5d0a542d392c302c31320a');
INSERT INTO public.final_tests VALUES (1, 23, 4, 1, 4.5, false, '{"files":[[1,"line 2, column 1"]]}', '{"focus":4.5}', '{"focus":1.0}');
INSERT INTO public.final_tests VALUES (2, 25, 4, 2, 9, false, '{"files":[[2,"line 2, column 1"]]}', '{"focus":9.0}', '{"focus":-2.0}');
INSERT INTO public.final_tests VALUES (3, 37, 5, 1, 50, false, '{"files":[[3,"line 2, column 1"]]}', '{"defocus":30.0,"coma":50.0}', '{"defocus":0.0,"coma":0.0}');
INSERT INTO public.final_tests VALUES (4, 39, 5, 2, 0.5, true, '{"files":[[4,"line 2, column 1"]]}', '{"defocus":0.5}', '{"defocus":-30.0}');
INSERT INTO public.final_tests VALUES (5, 40, 6, 1, 30, false, '{"files":[[5,"line 2, column 1"]]}', '{"defocus":30.0,"coma":0.0}', '{"defocus":0.0,"coma":0.0}');
INSERT INTO public.final_tests VALUES (6, 43, 7, 1, 2, true, '{"files":[[6,"line 2, column 1"]]}', '{"defocus":1.0,"coma":2.0}', '{"defocus":0.0,"coma":0.0}');
INSERT INTO public.final_tests VALUES (7, 44, 8, 1, 4, true, '{"files":[[7,"line 2"]]}', '{"defocus":3.0,"coma":4.0}', '{"defocus":0.0,"coma":0.0}');
INSERT INTO public.final_tests VALUES (8, 45, 9, 1, 12, false, '{"files":[[8,"line 2, column 1"]]}', '{"defocus":0.0,"coma":12.0}', '{"defocus":0.0,"coma":0.0}');
INSERT INTO public.import_files VALUES (1, 1, 'A.csv', 'table, commas', 'ee533f8d5f915eb3e38b1664de65a21ae7621e377bfde1e1e05ea53abf986455', '\x73657269616c2c782c790a61312c31302c300a61322c302c32300a61332c2d33302c300a');
INSERT INTO public.import_files VALUES (2, 2, 'B.csv', 'table, commas', 'ff8fef1763c741c4ccc4515e475fa964d3c5589e5387cba00f231c3bbc55f56e', '\x73657269616c2c782c790a62332c33302e352c300a62312c2d392c300a62322c302c2d32320a62342c2d31332c300a');
INSERT INTO public.import_files VALUES (3, 3, 'A.csv', 'table, commas', '27ed3fc986fe614294eef465154f8e5a087ce12dac3d81cd9aa1df51552b4fbc', '\x73657269616c2c782c792c636f6d6d656e740a61312c31312c302c616761696e0a');
INSERT INTO public.import_files VALUES (4, 4, 'C.csv', 'table, commas', 'd3f490ad0d2386beb3b3b6f4ff44d8559ee63092930892d531ab429539bd3851', '\x73657269616c2c7a205b6e6d5d0a63312c302e310a');
INSERT INTO public.import_files VALUES (5, 5, 'C.csv', 'table, commas', '220f0999bd5513a771abe171e111b30a5a6e5c5122872c7e394286a7cc9ff0dd', '\x73657269616c2c7a205b756d5d0a63322c302e350a');
INSERT INTO public.import_files VALUES (6, 6, 'C.csv', 'table, commas', '80767301ce91446a30bb6e31d8b3f20a0f1fbb0e2793c883d15d79816d0e7750', '\x73657269616c2c7a205b756d5d0d0a63322c302e35300d0a');
INSERT INTO public.import_files VALUES (7, 7, 'C.csv', 'table, commas', '7fe372cde1fbb9be3a4919e3931efa9a5fe333ebc16a610cc7cce8020c1f13e5', '\x73657269616c2c770a63322c330a');
INSERT INTO public.import_files VALUES (8, 8, 'D.csv', 'table, commas', '06883ef15adb534b5973950dd3cf95130a12011e80fbc80a2fc4cdc04fc1a35d', '\x73657269616c2c770a64312c310a');
INSERT INTO public.import_files VALUES (9, 9, 'E.csv', 'table, commas', 'e4ab2c951d27d54faf0714806012d5ddb76b478e8cbf03582284042f668f720c', '\x73657269616c2c64205b6e6d5d2c63205b6e6d5d0a65312c302c300a65322c302c300a65332c302c300a65342c302c300a65352c302c300a65362c302c300a65372c302c300a');
INSERT INTO public.import_files VALUES (10, 10, 'F.csv', 'table, commas', '972ad10ddb97d00d53ff9ab2cdb4ea9ee6cf692fb17ade4e4b07042af959ce15', '\x73657269616c2c64205b6e6d5d2c63205b6e6d5d0a66312c302c300a66322c302c300a66332c302c300a66342c302c300a66352c302c300a66362c302c300a66372c302c300a');
INSERT INTO public.import_files VALUES (11, 11, 'E.csv', 'table, commas', '867dd0afd5c408fd4b06392092c6c16af1329341797977f9bc10b778614d07cb', '\x73657269616c2c64205b6e6d5d2c63205b6e6d5d0a65322c33302c300a');
INSERT INTO public.import_files VALUES (12, 12, 'G.csv', 'table, commas', 'badbf578edc92a6fc8e87f5e2c98d5bca6c6b0bb55330a2114b9d0c3b50439fd', '\x73657269616c2c710a67312c330a');
INSERT INTO public.import_files VALUES (13, 13, 'H.csv', 'table, commas', '242890a6ccfa93456409a7f804c8a89be3793b699caef12d994b5a1b5db7c7ca', '\x73657269616c2c710a68312c300a');
INSERT INTO public.imports VALUES (1, 1, '{"position":"A","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO public.imports VALUES (2, 2, '{"position":"B","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO public.imports VALUES (3, 13, '{"position":"A","remeasure":true,"allow_lookalikes":false,"add":false}');
INSERT INTO public.imports VALUES (4, 14, '{"position":"C","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO public.imports VALUES (5, 15, '{"position":"C","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO public.imports VALUES (6, 16, '{"position":"C","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO public.imports VALUES (7, 17, '{"position":"C","remeasure":false,"allow_lookalikes":false,"add":true}');
INSERT INTO public.imports VALUES (8, 18, '{"position":"D","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO public.imports VALUES (9, 28, '{"position":"E","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO public.imports VALUES (10, 29, '{"position":"F","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO public.imports VALUES (11, 41, '{"position":"E","remeasure":true,"allow_lookalikes":false,"add":false}');
INSERT INTO public.imports VALUES (12, 47, '{"position":"G","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO public.imports VALUES (13, 48, '{"position":"H","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO public.kept_units VALUES ('z', 27, 'nm');
INSERT INTO public.layouts VALUES (1, NULL);
INSERT INTO public.layouts VALUES (2, NULL);
INSERT INTO public.layouts VALUES (3, NULL);
INSERT INTO public.layouts VALUES (4, NULL);
INSERT INTO public.layouts VALUES (5, NULL);
INSERT INTO public.layouts VALUES (6, NULL);
INSERT INTO public.layouts VALUES (7, NULL);
INSERT INTO public.layouts VALUES (8, NULL);
INSERT INTO public.layouts VALUES (9, NULL);
INSERT INTO public.layouts VALUES (10, NULL);
INSERT INTO public.lenses VALUES (7, 2, 'b4', 'built', 7, 7);
INSERT INTO public.lenses VALUES (2, 1, 'a2', 'available', 2, 2);
INSERT INTO public.lenses VALUES (4, 2, 'b3', 'held', 4, 4);
INSERT INTO public.lenses VALUES (3, 1, 'a3', 'available', 3, 3);
INSERT INTO public.lenses VALUES (6, 2, 'b2', 'held', 6, 6);
INSERT INTO public.lenses VALUES (5, 2, 'b1', 'scrapped', 5, 5);
INSERT INTO public.lenses VALUES (1, 1, 'a1', 'built', 8, 1);
INSERT INTO public.lenses VALUES (9, 3, 'c2', 'built', 12, 10);
INSERT INTO public.lenses VALUES (10, 4, 'd1', 'built', 13, 13);
INSERT INTO public.lenses VALUES (8, 3, 'c1', 'available', NULL, NULL);
INSERT INTO public.lenses VALUES (16, 5, 'e6', 'available', 19, 19);
INSERT INTO public.lenses VALUES (17, 5, 'e7', 'available', 20, 20);
INSERT INTO public.lenses VALUES (23, 6, 'f6', 'available', 26, 26);
INSERT INTO public.lenses VALUES (24, 6, 'f7', 'available', 27, 27);
INSERT INTO public.lenses VALUES (11, 5, 'e1', 'built', 14, 14);
INSERT INTO public.lenses VALUES (18, 6, 'f1', 'built', 21, 21);
INSERT INTO public.lenses VALUES (19, 6, 'f2', 'built', 22, 22);
INSERT INTO public.lenses VALUES (13, 5, 'e3', 'built', 16, 16);
INSERT INTO public.lenses VALUES (20, 6, 'f3', 'built', 23, 23);
INSERT INTO public.lenses VALUES (14, 5, 'e4', 'built', 17, 17);
INSERT INTO public.lenses VALUES (21, 6, 'f4', 'built', 24, 24);
INSERT INTO public.lenses VALUES (15, 5, 'e5', 'built', 18, 18);
INSERT INTO public.lenses VALUES (22, 6, 'f5', 'built', 25, 25);
INSERT INTO public.lenses VALUES (12, 5, 'e2', 'built', 28, 15);
INSERT INTO public.lenses VALUES (25, 7, 'g1', 'reserved', 29, 29);
INSERT INTO public.lenses VALUES (26, 8, 'h1', 'reserved', 30, 30);
INSERT INTO public.log VALUES (1, '2026-12-24T17:12:38.736437+00:00', 'station-1', 'import', NULL, 'Import 1: 3 new lenses in A, from A.csv', '6d4883c9ef1b3321b3579dcd2182d9d9538d4d7bda7f88830e5b58dfeb00c7b7', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 1":{"content":"ee533f8d5f915eb3e38b1664de65a21ae7621e377bfde1e1e05ea53abf986455","format":"table, commas","name":"A.csv","sha256":"ee533f8d5f915eb3e38b1664de65a21ae7621e377bfde1e1e05ea53abf986455"},"import 1":{"options":{"add":false,"allow_lookalikes":false,"position":"A","remeasure":false}},"layout 1":{"components":"ee3b35f0bde00e4b4e251965d94b3b8f3982f97e29b07580dcf92920e28e43a8","kind":null},"measurement 1":{"file":1,"layout":1,"lens":1,"notes":{},"place":"line 2, column 1","position":"A","pupil_mm":null,"serial":"a1","values":"6dffccd4ceccbedac116a1503c646c9c2322dd0b10c151ebd91ccbabee0a412b"},"measurement 2":{"file":1,"layout":1,"lens":2,"notes":{},"place":"line 3, column 1","position":"A","pupil_mm":null,"serial":"a2","values":"8ad7cebeafce3e73cd4f274d9ad09dc4d8be192b1dbbc6ce7a3551b573e03fb2"},"measurement 3":{"file":1,"layout":1,"lens":3,"notes":{},"place":"line 4, column 1","position":"A","pupil_mm":null,"serial":"a3","values":"8f487f79c0f089bb64693dc893afa51136b845fb98e5e457fb07236807022f0e"}},"unchanged":[]}');
INSERT INTO public.log VALUES (2, '2026-12-24T17:12:38.844497+00:00', 'station-1', 'import', NULL, 'Import 2: 4 new lenses in B, from B.csv', 'f8842ef5d8e5ffb9f8a4a0f3c9d3562205a620c60beb3712268115f93218dd07', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 2":{"content":"ff8fef1763c741c4ccc4515e475fa964d3c5589e5387cba00f231c3bbc55f56e","format":"table, commas","name":"B.csv","sha256":"ff8fef1763c741c4ccc4515e475fa964d3c5589e5387cba00f231c3bbc55f56e"},"import 2":{"options":{"add":false,"allow_lookalikes":false,"position":"B","remeasure":false}},"layout 2":{"components":"ee3b35f0bde00e4b4e251965d94b3b8f3982f97e29b07580dcf92920e28e43a8","kind":null},"measurement 4":{"file":2,"layout":2,"lens":4,"notes":{},"place":"line 2, column 1","position":"B","pupil_mm":null,"serial":"b3","values":"79e5921338bbfed3bd3e0ae9b350fadf1cef7e1aecbc23bd57eefd935119b4a2"},"measurement 5":{"file":2,"layout":2,"lens":5,"notes":{},"place":"line 3, column 1","position":"B","pupil_mm":null,"serial":"b1","values":"dd8abdcd0bdc6852daea8f6c5f58517b1bbbacd65486fe36fc51eb05fab66d83"},"measurement 6":{"file":2,"layout":2,"lens":6,"notes":{},"place":"line 4, column 1","position":"B","pupil_mm":null,"serial":"b2","values":"1ad461fbaf60c485bb934deb56cec1d26af25d2cf0daaafdd83e4a68ba103a20"},"measurement 7":{"file":2,"layout":2,"lens":7,"notes":{},"place":"line 5, column 1","position":"B","pupil_mm":null,"serial":"b4","values":"4cafe881688f8e4dadbf6c47589ee6c097f6945d44f06fff8f8f367dd8dfcef8"}},"unchanged":[]}');
INSERT INTO public.log VALUES (3, '2026-12-24T17:12:38.998764+00:00', 'station-1', 'design', NULL, 'Design duo, revision 1', '3085e62ffaad95b9bee7f0d03de5669676ddad11df1a6a53f63ced521a4e129e', '{"assemblies":[],"lenses":[],"recorded":{"design 1":{"name":"duo","revision":1,"text":"787db4fd7be66cff16f7d1839508345c1b9045db4276709e0e3f26b061026d35"}}}');
INSERT INTO public.log VALUES (4, '2026-12-24T17:12:39.192192+00:00', 'station-1', 'record', 'urgent order', 'Run 1: 3 assemblies (1 to 3) of A, B', '1d1ff1b489cec4cb77bb30d011c64e5e0af0b58d7a69ffec422e53921843f459', '{"assemblies":[{"id":1,"revision":1,"run":1,"status":"planned","system_serial":null},{"id":2,"revision":1,"run":1,"status":"planned","system_serial":null},{"id":3,"revision":1,"run":1,"status":"planned","system_serial":null}],"lenses":[{"id":1,"position":"A","serial":"a1","status":"reserved"},{"id":2,"position":"A","serial":"a2","status":"reserved"},{"id":3,"position":"A","serial":"a3","status":"reserved"},{"id":4,"position":"B","serial":"b3","status":"reserved"},{"id":5,"position":"B","serial":"b1","status":"reserved"},{"id":6,"position":"B","serial":"b2","status":"reserved"}],"recorded":{"assembly 1 revision 1":{"accepted":null,"component":"x","error":0.5,"passes":true,"run":1},"assembly 1 revision 1 lens 1":{"angle":0.0,"lens":1,"measurement":1,"measurements":[1],"position":"A","serial":"a1"},"assembly 1 revision 1 lens 2":{"angle":0.0,"lens":5,"measurement":5,"measurements":[5],"position":"B","serial":"b1"},"assembly 2 revision 1":{"accepted":"urgent order","component":"y","error":2.0,"passes":false,"run":1},"assembly 2 revision 1 lens 1":{"angle":0.0,"lens":2,"measurement":2,"measurements":[2],"position":"A","serial":"a2"},"assembly 2 revision 1 lens 2":{"angle":0.0,"lens":6,"measurement":6,"measurements":[6],"position":"B","serial":"b2"},"assembly 3 revision 1":{"accepted":null,"component":"x","error":0.25,"passes":true,"run":1},"assembly 3 revision 1 lens 1":{"angle":0.0,"lens":3,"measurement":3,"measurements":[3],"position":"A","serial":"a3"},"assembly 3 revision 1 lens 2":{"angle":0.0,"lens":4,"measurement":4,"measurements":[4],"position":"B","serial":"b3"},"criteria of run 1":{"names":"77f767f6fa86396f487fbca9227cb15bec49d7e5c9338ab237d883fe72cda6c0","numbers":"bb33fffc9383e4898504acc40e02be31531aed2d199f86e1697746dfd06be3f2","version":1},"details of assembly 1 revision 1":{"settings":{},"units":{}},"details of assembly 2 revision 1":{"settings":{},"units":{}},"details of assembly 3 revision 1":{"settings":{},"units":{}},"run 1":{"design":1,"method":"exact","outcome":"7c680688cd0b911b57d792c23fdceb75d0ff61fbf26ced6fd0b1447737310c6e","settings":"85cccdc92e2e0497a1951bca950e63ed684e0b0b8c7b75720c0d6f48c70a2c3d","stock":"b0aeb811ac0e9251e29e7904d8f61a66dd1186ee49ddd24ad84aa4c77685735e","version":"1.1.0"}}}');
INSERT INTO public.log VALUES (5, '2026-12-24T17:12:39.408694+00:00', 'station-1', 'build', NULL, 'Built assembly 1 as system S-1, each lens scanned', 'b92dd2acbc5068ef12f6e2dbcfbac917b671afd229c82f895d6ff07f6d12c776', '{"as_built":[{"error":0.5,"id":1,"passes":true}],"assemblies":[{"id":1,"revision":1,"run":1,"status":"built","system_serial":"S-1"}],"lenses":[{"id":1,"position":"A","serial":"a1","status":"built"},{"id":5,"position":"B","serial":"b1","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO public.log VALUES (6, '2026-12-24T17:12:39.597872+00:00', 'station-1', 'replace', 'scratched', 'Replaced B b1 in assembly 1 with b4; the error goes from 0.5 to 1.5, and b1 is on hold', '593d1e1fb90051809652ad8ea414f6bb6f1eb9222029804df02608e3625c7845', '{"assemblies":[{"id":1,"revision":2,"run":1,"status":"built","system_serial":"S-1"}],"lenses":[{"id":5,"position":"B","serial":"b1","status":"held"},{"id":7,"position":"B","serial":"b4","status":"built"}],"recorded":{"assembly 1 revision 2":{"accepted":"no better spare","component":"x","error":1.5,"passes":false,"run":1},"assembly 1 revision 2 lens 1":{"angle":0.0,"lens":1,"measurement":1,"measurements":[1],"position":"A","serial":"a1"},"assembly 1 revision 2 lens 2":{"angle":0.0,"lens":7,"measurement":7,"measurements":[7],"position":"B","serial":"b4"},"details of assembly 1 revision 2":{"settings":{},"units":{}}}}');
INSERT INTO public.log VALUES (7, '2026-12-24T17:12:39.654003+00:00', 'station-1', 'cancel', 'withdrawn', 'Cancelled assembly 2; the lenses are back in stock', '40909d63fdf49c1e5159a5cf222addaa5327e339d7d6fa3eb8b98140b7f90295', '{"assemblies":[{"id":2,"revision":1,"run":1,"status":"cancelled","system_serial":null}],"lenses":[{"id":2,"position":"A","serial":"a2","status":"available"},{"id":6,"position":"B","serial":"b2","status":"available"}],"recorded":{}}');
INSERT INTO public.log VALUES (8, '2026-12-24T17:12:39.762576+00:00', 'station-1', 'build', NULL, 'Marked assembly 3 built, confirmed without scanning', '4aa017a36a84bf8d7b7091ca1d7ca02a3cfe6f3b4cf1f4424b29cebd9412bec4', '{"as_built":[{"error":0.25,"id":3,"passes":true}],"assemblies":[{"id":3,"revision":1,"run":1,"status":"built","system_serial":null}],"lenses":[{"id":3,"position":"A","serial":"a3","status":"built"},{"id":4,"position":"B","serial":"b3","status":"built"}],"recorded":{},"scanned":false}');
INSERT INTO public.log VALUES (9, '2026-12-24T17:12:39.825253+00:00', 'station-1', 'dismantle', 'failed the test', 'Dismantled assembly 3; the lenses are on hold', 'ba2c6c61fbe7139b722d5eda2b61aa2408c46486f1847809bffb2b85331f8094', '{"assemblies":[{"id":3,"revision":1,"run":1,"status":"dismantled","system_serial":null}],"lenses":[{"id":3,"position":"A","serial":"a3","status":"held"},{"id":4,"position":"B","serial":"b3","status":"held"}],"recorded":{}}');
INSERT INTO public.log VALUES (10, '2026-12-24T17:12:39.894104+00:00', 'station-1', 'restock', 'cleaned', 'Now available: A a3', '542235673ef3e1237a0bd42e4aae96e10060d7f9f13e1f22a49d6535b14a6a03', '{"assemblies":[],"lenses":[{"id":3,"position":"A","serial":"a3","status":"available"}],"recorded":{}}');
INSERT INTO public.log VALUES (11, '2026-12-24T17:12:39.932577+00:00', 'station-1', 'hold', 'smudge', 'Now held: B b2', 'ed6eb1e0178949cde036b723be9b923009b2fece67cbbba2f9b320cd9b7340b2', '{"assemblies":[],"lenses":[{"id":6,"position":"B","serial":"b2","status":"held"}],"recorded":{}}');
INSERT INTO public.log VALUES (12, '2026-12-24T17:12:39.974755+00:00', 'station-1', 'scrap', 'scratched', 'Now scrapped: B b1', 'bdf1884c21917ac4105b2a0defce9f40a6e246c3d3437e674a1e66748eb1a09b', '{"assemblies":[],"lenses":[{"id":5,"position":"B","serial":"b1","status":"scrapped"}],"recorded":{}}');
INSERT INTO public.log VALUES (13, '2026-12-24T17:12:40.083183+00:00', 'station-1', 'import', NULL, 'Import 3: 1 remeasured in A, from A.csv', '1d0730b756f48094940ab02706c855f935a3335103d0495cf70cb75a33e20ef4', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 3":{"content":"27ed3fc986fe614294eef465154f8e5a087ce12dac3d81cd9aa1df51552b4fbc","format":"table, commas","name":"A.csv","sha256":"27ed3fc986fe614294eef465154f8e5a087ce12dac3d81cd9aa1df51552b4fbc"},"import 3":{"options":{"add":false,"allow_lookalikes":false,"position":"A","remeasure":true}},"layout 1":{"components":"ee3b35f0bde00e4b4e251965d94b3b8f3982f97e29b07580dcf92920e28e43a8","kind":null},"measurement 8":{"file":3,"layout":1,"lens":1,"notes":{"comment":"again"},"place":"line 2, column 1","position":"A","pupil_mm":null,"serial":"a1","values":"008c64f9c0dd15c53f1c882e43b6fd4fb6e54c964ae2fdc001ad12484d547577"}},"unchanged":[]}');
INSERT INTO public.log VALUES (14, '2026-12-24T17:12:40.197652+00:00', 'station-1', 'import', NULL, 'Import 4: 1 new lens in C, from C.csv', 'd81a2631cfb8dc74d2f33969c4cf3afe068083588ee694315c93305b740a8f3e', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 4":{"content":"d3f490ad0d2386beb3b3b6f4ff44d8559ee63092930892d531ab429539bd3851","format":"table, commas","name":"C.csv","sha256":"d3f490ad0d2386beb3b3b6f4ff44d8559ee63092930892d531ab429539bd3851"},"import 4":{"options":{"add":false,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 3":{"components":"5b4a9d00189c068a2c7709e022af772c55b24a3e83f251ecd6e33f80cfa05ac3","kind":null},"measurement 9":{"file":4,"layout":3,"lens":8,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c1","values":"45d2b662d9d490ae9b932759c910b26b9a874065de620f4ac0a3a23a65e40b8c"}},"unchanged":[]}');
INSERT INTO public.log VALUES (15, '2026-12-24T17:12:40.349657+00:00', 'station-1', 'import', NULL, 'Import 5: 1 new lens in C, from C.csv', 'cf52e3efdad29fbf7ece6ea049b3cda186bbe1bf932700bfc97dda00b2f3ee49', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 5":{"content":"220f0999bd5513a771abe171e111b30a5a6e5c5122872c7e394286a7cc9ff0dd","format":"table, commas","name":"C.csv","sha256":"220f0999bd5513a771abe171e111b30a5a6e5c5122872c7e394286a7cc9ff0dd"},"import 5":{"options":{"add":false,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 4":{"components":"551c8b790069a630f72a0443b7b7cc77ddf565ee100da69a4924b14eb89351cb","kind":null},"measurement 10":{"file":5,"layout":4,"lens":9,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c2","values":"4cfa5b42ca669328764e67cd9a34bb8f90b16ed7ca8d85e8443783d7ccce15ed"}},"unchanged":[]}');
INSERT INTO public.log VALUES (16, '2026-12-24T17:12:40.626449+00:00', 'station-1', 'import', NULL, 'Import 6: 1 lens confirmed in C, from C.csv', '77b2a298798c878db57982223f33c64e4fbd4539bca552ba536d59f62af1e00c', '{"assemblies":[],"confirmed":1,"lenses":[],"recorded":{"file 6":{"content":"80767301ce91446a30bb6e31d8b3f20a0f1fbb0e2793c883d15d79816d0e7750","format":"table, commas","name":"C.csv","sha256":"80767301ce91446a30bb6e31d8b3f20a0f1fbb0e2793c883d15d79816d0e7750"},"import 6":{"options":{"add":false,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 4":{"components":"551c8b790069a630f72a0443b7b7cc77ddf565ee100da69a4924b14eb89351cb","kind":null},"measurement 11":{"confirms":[10],"file":6,"layout":4,"lens":9,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c2","values":"4cfa5b42ca669328764e67cd9a34bb8f90b16ed7ca8d85e8443783d7ccce15ed"}},"unchanged":[9]}');
INSERT INTO public.log VALUES (17, '2026-12-24T17:12:40.835737+00:00', 'station-1', 'import', NULL, 'Import 7: further values for 1 lens in C, from C.csv', 'f71434ecd31cfbcbe08fc59be4fd09e9e663d2ae8b6d7eb361b78159c881732f', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 7":{"content":"7fe372cde1fbb9be3a4919e3931efa9a5fe333ebc16a610cc7cce8020c1f13e5","format":"table, commas","name":"C.csv","sha256":"7fe372cde1fbb9be3a4919e3931efa9a5fe333ebc16a610cc7cce8020c1f13e5"},"import 7":{"options":{"add":true,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 5":{"components":"d29791d65a05470befe2f33a6440ceb617eac0e41f4bf4efe0a031d2a81a841d","kind":null},"measurement 12":{"file":7,"layout":5,"lens":9,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c2","values":"161f4c0b1a18a0501127332c387e782b5acc10c6c7a9f7e494c1e3394c49bad5"}},"unchanged":[]}');
INSERT INTO public.log VALUES (18, '2026-12-24T17:12:40.968681+00:00', 'station-1', 'import', NULL, 'Import 8: 1 new lens in D, from D.csv', '631923bc01ce27e74f02ce7cc570f6c014ac6bc110152741806042e15f373b4f', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 8":{"content":"06883ef15adb534b5973950dd3cf95130a12011e80fbc80a2fc4cdc04fc1a35d","format":"table, commas","name":"D.csv","sha256":"06883ef15adb534b5973950dd3cf95130a12011e80fbc80a2fc4cdc04fc1a35d"},"import 8":{"options":{"add":false,"allow_lookalikes":false,"position":"D","remeasure":false}},"layout 6":{"components":"d29791d65a05470befe2f33a6440ceb617eac0e41f4bf4efe0a031d2a81a841d","kind":null},"measurement 13":{"file":8,"layout":6,"lens":10,"notes":{},"place":"line 2, column 1","position":"D","pupil_mm":null,"serial":"d1","values":"6c3c396ed6b5c36dcae172271f462051b1266b851e92df3deea8ac65478fd712"}},"unchanged":[]}');
INSERT INTO public.log VALUES (19, '2026-12-24T17:12:41.208864+00:00', 'station-1', 'design', NULL, 'Design trimmed, revision 1', '8cecafc952deb0fceeda99054a343b000e236f097f7483ed334cc0822ecc7166', '{"assemblies":[],"lenses":[],"recorded":{"design 2":{"name":"trimmed","revision":1,"text":"623c0c61d843a634b32fd941d7a67365e3c8feee185ba2d869cb938163f9dabd"},"sensitivity file of design 2":{"content":"043f99e05b31b3fe83b1a91657163f36ced6430a561e3fc3ad77a65cb1d4335b","name":"trimmed.csv","sha256":"043f99e05b31b3fe83b1a91657163f36ced6430a561e3fc3ad77a65cb1d4335b"}}}');
INSERT INTO public.log VALUES (20, '2026-12-24T17:12:41.668358+00:00', 'station-1', 'record', NULL, 'Run 2: 1 assembly (4) of C, D', 'ca3654147257a3bd9638769e7fa08331679f063e322be5bad71ec1f1555ae45b', '{"assemblies":[{"id":4,"revision":1,"run":2,"status":"planned","system_serial":null}],"lenses":[{"id":9,"position":"C","serial":"c2","status":"reserved"},{"id":10,"position":"D","serial":"d1","status":"reserved"}],"recorded":{"assembly 4 revision 1":{"accepted":null,"component":"focus","error":1.0,"passes":true,"run":2},"assembly 4 revision 1 lens 1":{"angle":0.0,"lens":9,"measurement":12,"measurements":[10,12],"position":"C","serial":"c2"},"assembly 4 revision 1 lens 2":{"angle":0.0,"lens":10,"measurement":13,"measurements":[13],"position":"D","serial":"d1"},"criteria of run 2":{"names":"cdfaa8fb366f9bcdd7343f272337433913b2408433c854e8b6504b32a4a618b4","numbers":"7bf167482a8fd01d88575d34bccec32b35ddb86e6c42a7aae67d2e54da4c64cb","version":1},"details of assembly 4 revision 1":{"settings":{"shim":-6.0},"units":{}},"run 2":{"design":2,"method":"search","outcome":"cc3c0e2d3c080f9d072f45e98fbc1e8822b5c0010a12605c664cd6e3cfc861f2","settings":"dbb1705c25e82c8c65141e3d9085d62dfa9525b8eb3052dc3a87c6df6417fadc","stock":"374a4f6fa1ee2415f1f965430e3b866f5d8a396adb7cdf075d7e7fee188b2855","version":"1.1.0"}}}');
INSERT INTO public.log VALUES (21, '2026-12-24T17:12:42.020046+00:00', 'station-1', 'build', NULL, 'Built assembly 4 as system S-2, each lens scanned', 'ca420f50b39bbfde40044b1f767b94eff0364a64a6acdab3d0d5c83afb347e42', '{"as_built":[{"error":1.0,"id":4,"passes":true}],"assemblies":[{"id":4,"revision":1,"run":2,"status":"built","system_serial":"S-2"}],"lenses":[{"id":9,"position":"C","serial":"c2","status":"built"},{"id":10,"position":"D","serial":"d1","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO public.log VALUES (22, '2026-12-24T17:12:42.070758+00:00', 'station-1', 'system-serial', 'a wrong label', 'Assembly 4 is now system S-4, and no longer S-2', '58becf074be996a76c442715797f857d1cb8cde6315929677afee4f503848424', '{"assemblies":[{"id":4,"revision":1,"run":2,"status":"built","system_serial":"S-4"}],"earlier_serial":"S-2","lenses":[],"recorded":{}}');
INSERT INTO public.log VALUES (23, '2026-12-24T17:12:42.200074+00:00', 'station-1', 'final-test', NULL, 'Final test from tested.csv: assembly 4 FAILS at 4.5', '6d96b7b39184089046d99ff1e024df664b4a156c5b0691241c9cf15e1dded6c3', '{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[],"options":{},"recorded":{"expected error of assembly 4 revision 1":{"error":4.5,"passes":false,"test":1},"final test 1":{"assembly":4,"error":4.5,"outputs":"0f908b58de8de8fb55e8a43be6434a643e0c96978b63051388832db79b75c4db","passes":false,"predicted":"645c1b45cd1cc88576a453c6179822f222a8f7aa2306c1be3124b8bd713449bc","revision":1,"sources":{"files":[[1,"line 2, column 1"]]}},"final test file 1":{"content":"dba36624a3da8b2bb87a543b1e214c1cfeac3dd9b0ba9a6a2311f5e9547b20c5","format":"table, commas","name":"tested.csv","sha256":"dba36624a3da8b2bb87a543b1e214c1cfeac3dd9b0ba9a6a2311f5e9547b20c5"}}}');
INSERT INTO public.log VALUES (24, '2026-12-24T17:12:42.609971+00:00', 'station-1', 'adjust', 'failed the test', 'Adjusted assembly 4 by new settings; the expected error goes from 4.5 to 1.5', '92d05c57ca3cbdb6c2c89de012eeedeffd436402938a2c6347afe3b5eb1f27a1', '{"assemblies":[{"id":4,"revision":2,"run":2,"status":"built","system_serial":"S-4"}],"lenses":[],"recorded":{"assembly 4 revision 2":{"accepted":null,"component":"focus","error":2.0,"passes":true,"run":2},"assembly 4 revision 2 lens 1":{"angle":0.0,"lens":9,"measurement":12,"measurements":[10,12],"position":"C","serial":"c2"},"assembly 4 revision 2 lens 2":{"angle":0.0,"lens":10,"measurement":13,"measurements":[13],"position":"D","serial":"d1"},"details of assembly 4 revision 2":{"settings":{"shim":-9.0},"units":{}},"expected error of assembly 4 revision 2":{"error":1.5,"passes":true,"test":1}}}');
INSERT INTO public.log VALUES (25, '2026-12-24T17:12:43.428261+00:00', 'station-1', 'final-test', NULL, 'Final test from tested.csv: assembly 4 FAILS at 9', '36d65952c227fd9fb2275b2dfec78f737d73a5568dbd935b1b1e575716065e24', '{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[],"options":{},"recorded":{"expected error of assembly 4 revision 2":{"error":9.0,"passes":false,"test":2},"final test 2":{"assembly":4,"error":9.0,"outputs":"d0119c49e0bf0b95b387ed837f4e7f102cc52587a89e8a77a8812b0846c440f6","passes":false,"predicted":"d5a32db83b2b759421b5ad7f95b9f209218879e0827a0f0ca18b3eb40d75c184","revision":2,"sources":{"files":[[2,"line 2, column 1"]]}},"final test file 2":{"content":"7e625a8385e0caafef0938293f626eff66f7cebf329b407071206cbc4f6b9178","format":"table, commas","name":"tested.csv","sha256":"7e625a8385e0caafef0938293f626eff66f7cebf329b407071206cbc4f6b9178"}}}');
INSERT INTO public.log VALUES (26, '2026-12-24T17:12:43.608880+00:00', 'station-1', 'withdraw', 'not yet respaced', 'Withdrew final test 2 of assembly 4', '5a99ca9b923d5ea8dd69108b5903fdab57ee685233e5e09a8c1e026dd32ff93a', '{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[],"recorded":{"expected error of assembly 4 revision 2":{"error":1.5,"passes":true,"test":1},"withdrawal of final test 2":{"test":2}}}');
INSERT INTO public.log VALUES (27, '2026-12-24T17:12:43.806022+00:00', 'station-1', 'retract', 'wrong file', 'Retracted import 4: 1 lens left the stock', 'b54b6f714f53e27e82d27b43e0b88b7cffce86ce5fd1509c95cf546f5b7a0d42', '{"assemblies":[],"lenses":[],"recorded":{"retraction of import 4":{"import":4},"unit of z":{"unit":"nm"}}}');
INSERT INTO public.log VALUES (28, '2026-12-24T17:12:44.001433+00:00', 'station-1', 'import', NULL, 'Import 9: 7 new lenses in E, from E.csv', '787fd579cc52368de15135c1513b44949cd6ece7f1faa5b526bfa1d92cbf3a9b', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 9":{"content":"e4ab2c951d27d54faf0714806012d5ddb76b478e8cbf03582284042f668f720c","format":"table, commas","name":"E.csv","sha256":"e4ab2c951d27d54faf0714806012d5ddb76b478e8cbf03582284042f668f720c"},"import 9":{"options":{"add":false,"allow_lookalikes":false,"position":"E","remeasure":false}},"layout 7":{"components":"d5da16e1b07902201bdf3732ad63f04e88bbbb16611e35c0c5d6b9be834c8154","kind":null},"measurement 14":{"file":9,"layout":7,"lens":11,"notes":{},"place":"line 2, column 1","position":"E","pupil_mm":null,"serial":"e1","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 15":{"file":9,"layout":7,"lens":12,"notes":{},"place":"line 3, column 1","position":"E","pupil_mm":null,"serial":"e2","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 16":{"file":9,"layout":7,"lens":13,"notes":{},"place":"line 4, column 1","position":"E","pupil_mm":null,"serial":"e3","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 17":{"file":9,"layout":7,"lens":14,"notes":{},"place":"line 5, column 1","position":"E","pupil_mm":null,"serial":"e4","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 18":{"file":9,"layout":7,"lens":15,"notes":{},"place":"line 6, column 1","position":"E","pupil_mm":null,"serial":"e5","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 19":{"file":9,"layout":7,"lens":16,"notes":{},"place":"line 7, column 1","position":"E","pupil_mm":null,"serial":"e6","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 20":{"file":9,"layout":7,"lens":17,"notes":{},"place":"line 8, column 1","position":"E","pupil_mm":null,"serial":"e7","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"}},"unchanged":[]}');
INSERT INTO public.log VALUES (29, '2026-12-24T17:12:44.269074+00:00', 'station-1', 'import', NULL, 'Import 10: 7 new lenses in F, from F.csv', '856abd46ea12196860a93ceeec23b36e919f064be33262b6a4f2f5d1de088e85', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 10":{"content":"972ad10ddb97d00d53ff9ab2cdb4ea9ee6cf692fb17ade4e4b07042af959ce15","format":"table, commas","name":"F.csv","sha256":"972ad10ddb97d00d53ff9ab2cdb4ea9ee6cf692fb17ade4e4b07042af959ce15"},"import 10":{"options":{"add":false,"allow_lookalikes":false,"position":"F","remeasure":false}},"layout 8":{"components":"d5da16e1b07902201bdf3732ad63f04e88bbbb16611e35c0c5d6b9be834c8154","kind":null},"measurement 21":{"file":10,"layout":8,"lens":18,"notes":{},"place":"line 2, column 1","position":"F","pupil_mm":null,"serial":"f1","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 22":{"file":10,"layout":8,"lens":19,"notes":{},"place":"line 3, column 1","position":"F","pupil_mm":null,"serial":"f2","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 23":{"file":10,"layout":8,"lens":20,"notes":{},"place":"line 4, column 1","position":"F","pupil_mm":null,"serial":"f3","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 24":{"file":10,"layout":8,"lens":21,"notes":{},"place":"line 5, column 1","position":"F","pupil_mm":null,"serial":"f4","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 25":{"file":10,"layout":8,"lens":22,"notes":{},"place":"line 6, column 1","position":"F","pupil_mm":null,"serial":"f5","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 26":{"file":10,"layout":8,"lens":23,"notes":{},"place":"line 7, column 1","position":"F","pupil_mm":null,"serial":"f6","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 27":{"file":10,"layout":8,"lens":24,"notes":{},"place":"line 8, column 1","position":"F","pupil_mm":null,"serial":"f7","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"}},"unchanged":[]}');
INSERT INTO public.log VALUES (30, '2026-12-24T17:12:44.645007+00:00', 'station-1', 'design', NULL, 'Design bench, revision 1', 'b1ba92ab65f9b30862be8290b3e1ea8c027a3e897501b4d7913e467844c5e3df', '{"assemblies":[],"lenses":[],"recorded":{"design 3":{"name":"bench","revision":1,"text":"bffb79226a4643182f8ac22ffa543d64db0f70fbbbbaecb7409323868fb896c8"},"sensitivity file of design 3":{"content":"6f50a1936b7c12815ad7b1941db1a4a008877c581bbe7e41b0de2701e9821ec6","name":"bench.csv","sha256":"6f50a1936b7c12815ad7b1941db1a4a008877c581bbe7e41b0de2701e9821ec6"}}}');
INSERT INTO public.log VALUES (31, '2026-12-24T17:12:45.394064+00:00', 'station-1', 'record', NULL, 'Run 3: 5 assemblies (5 to 9) of E, F', '34414278795bc6856be2bf74455aab4ad634b6d0866d412ad91568479fa42061', '{"assemblies":[{"id":5,"revision":1,"run":3,"status":"planned","system_serial":null},{"id":6,"revision":1,"run":3,"status":"planned","system_serial":null},{"id":7,"revision":1,"run":3,"status":"planned","system_serial":null},{"id":8,"revision":1,"run":3,"status":"planned","system_serial":null},{"id":9,"revision":1,"run":3,"status":"planned","system_serial":null}],"lenses":[{"id":11,"position":"E","serial":"e1","status":"reserved"},{"id":12,"position":"E","serial":"e2","status":"reserved"},{"id":13,"position":"E","serial":"e3","status":"reserved"},{"id":14,"position":"E","serial":"e4","status":"reserved"},{"id":15,"position":"E","serial":"e5","status":"reserved"},{"id":18,"position":"F","serial":"f1","status":"reserved"},{"id":19,"position":"F","serial":"f2","status":"reserved"},{"id":20,"position":"F","serial":"f3","status":"reserved"},{"id":21,"position":"F","serial":"f4","status":"reserved"},{"id":22,"position":"F","serial":"f5","status":"reserved"}],"recorded":{"assembly 5 revision 1":{"accepted":null,"component":"defocus","error":0.0,"passes":true,"run":3},"assembly 5 revision 1 lens 1":{"angle":0.0,"lens":11,"measurement":14,"measurements":[14],"position":"E","serial":"e1"},"assembly 5 revision 1 lens 2":{"angle":0.0,"lens":18,"measurement":21,"measurements":[21],"position":"F","serial":"f1"},"assembly 6 revision 1":{"accepted":null,"component":"defocus","error":0.0,"passes":true,"run":3},"assembly 6 revision 1 lens 1":{"angle":0.0,"lens":12,"measurement":15,"measurements":[15],"position":"E","serial":"e2"},"assembly 6 revision 1 lens 2":{"angle":0.0,"lens":19,"measurement":22,"measurements":[22],"position":"F","serial":"f2"},"assembly 7 revision 1":{"accepted":null,"component":"defocus","error":0.0,"passes":true,"run":3},"assembly 7 revision 1 lens 1":{"angle":0.0,"lens":13,"measurement":16,"measurements":[16],"position":"E","serial":"e3"},"assembly 7 revision 1 lens 2":{"angle":0.0,"lens":20,"measurement":23,"measurements":[23],"position":"F","serial":"f3"},"assembly 8 revision 1":{"accepted":null,"component":"defocus","error":0.0,"passes":true,"run":3},"assembly 8 revision 1 lens 1":{"angle":0.0,"lens":14,"measurement":17,"measurements":[17],"position":"E","serial":"e4"},"assembly 8 revision 1 lens 2":{"angle":0.0,"lens":21,"measurement":24,"measurements":[24],"position":"F","serial":"f4"},"assembly 9 revision 1":{"accepted":null,"component":"defocus","error":0.0,"passes":true,"run":3},"assembly 9 revision 1 lens 1":{"angle":0.0,"lens":15,"measurement":18,"measurements":[18],"position":"E","serial":"e5"},"assembly 9 revision 1 lens 2":{"angle":0.0,"lens":22,"measurement":25,"measurements":[25],"position":"F","serial":"f5"},"criteria of run 3":{"names":"4379ec2546356f0d58fab8a50f427b8584e8d4752296813316d7073df9d7377a","numbers":"47c159cb70261be3ffc0ac76cca87c80711d7323d566dac379128515699bac2e","version":1},"details of assembly 5 revision 1":{"settings":{"focus":0.0},"units":{}},"details of assembly 6 revision 1":{"settings":{"focus":0.0},"units":{}},"details of assembly 7 revision 1":{"settings":{"focus":0.0},"units":{}},"details of assembly 8 revision 1":{"settings":{"focus":0.0},"units":{}},"details of assembly 9 revision 1":{"settings":{"focus":0.0},"units":{}},"run 3":{"design":3,"method":"search","outcome":"e72c68507f4a4d7ed1e50d4f3fc0f6c831f878f5fdefcb7c79d7da0f20d945c3","settings":"f88f97f2c63db322fee69dc14845fd90cabef8bde7c96db7e793b3c1792f4ccb","stock":"fbe34e48b90b73184daaa0452b36f7161cc455231e701d81dbc287d56eb0bcdb","version":"1.1.0"}}}');
INSERT INTO public.log VALUES (32, '2026-12-24T17:12:45.902984+00:00', 'station-1', 'build', NULL, 'Built assembly 5 as system T-5, each lens scanned', '1f2f9253fad72c1c3dc6085e6f4c1f56e28eeb1d52e3fa87e5f5f8479c9e9418', '{"as_built":[{"error":0.0,"id":5,"passes":true}],"assemblies":[{"id":5,"revision":1,"run":3,"status":"built","system_serial":"T-5"}],"lenses":[{"id":11,"position":"E","serial":"e1","status":"built"},{"id":18,"position":"F","serial":"f1","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO public.log VALUES (33, '2026-12-24T17:12:46.337934+00:00', 'station-1', 'build', NULL, 'Built assembly 6 as system T-6, each lens scanned', 'ab38c2aa28994c481859161c37853f616b7ef37525e76407742627ef58251ea6', '{"as_built":[{"error":0.0,"id":6,"passes":true}],"assemblies":[{"id":6,"revision":1,"run":3,"status":"built","system_serial":"T-6"}],"lenses":[{"id":12,"position":"E","serial":"e2","status":"built"},{"id":19,"position":"F","serial":"f2","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO public.log VALUES (34, '2026-12-24T17:12:46.776754+00:00', 'station-1', 'build', NULL, 'Built assembly 7 as system T-7, each lens scanned', 'e9ccf701fa4c71aaa9a239c619a756e160759a1ca02efac09db94c130c3deb74', '{"as_built":[{"error":0.0,"id":7,"passes":true}],"assemblies":[{"id":7,"revision":1,"run":3,"status":"built","system_serial":"T-7"}],"lenses":[{"id":13,"position":"E","serial":"e3","status":"built"},{"id":20,"position":"F","serial":"f3","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO public.log VALUES (35, '2026-12-24T17:12:47.236255+00:00', 'station-1', 'build', NULL, 'Built assembly 8 as system T-8, each lens scanned', '74541547f0e9986f5065bc79937f2d2c01fb277bc70f9a5462a09cb06ed173c1', '{"as_built":[{"error":0.0,"id":8,"passes":true}],"assemblies":[{"id":8,"revision":1,"run":3,"status":"built","system_serial":"T-8"}],"lenses":[{"id":14,"position":"E","serial":"e4","status":"built"},{"id":21,"position":"F","serial":"f4","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO public.log VALUES (36, '2026-12-24T17:12:47.610794+00:00', 'station-1', 'build', NULL, 'Built assembly 9 as system T-9, each lens scanned', '46a6ca6b0b30ad71a83badc245b98b39879e799ed885c2ff87559ad8a1ba20c7', '{"as_built":[{"error":0.0,"id":9,"passes":true}],"assemblies":[{"id":9,"revision":1,"run":3,"status":"built","system_serial":"T-9"}],"lenses":[{"id":15,"position":"E","serial":"e5","status":"built"},{"id":22,"position":"F","serial":"f5","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO public.log VALUES (37, '2026-12-24T17:12:47.877956+00:00', 'station-1', 'final-test', NULL, 'Final test from t.csv: assembly 5 FAILS at 50 nm', '1a8bfc32fea02a814418cb62c0d036a368236b4e7180cdd47f8dea82fd655581', '{"assemblies":[],"concerns":[{"id":5,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 5 revision 1":{"error":50.0,"passes":false,"test":3},"final test 3":{"assembly":5,"error":50.0,"outputs":"3e805503c09d68aee60291c481870b040709df0f3205488f806e0af61726cf1d","passes":false,"predicted":"0c365203c6e394764ea27e24626802867b6eba7ece5332dcb179e91ab1865687","revision":1,"sources":{"files":[[3,"line 2, column 1"]]}},"final test file 3":{"content":"7f6f4a7b8173950e63a7a1c4989522d1469fd1e740cdcd062308b432cba2d782","format":"table, commas","name":"t.csv","sha256":"7f6f4a7b8173950e63a7a1c4989522d1469fd1e740cdcd062308b432cba2d782"}}}');
INSERT INTO public.log VALUES (38, '2026-12-24T17:12:48.412721+00:00', 'station-1', 'adjust', 'failed', 'Adjusted assembly 5 by new settings; the expected error goes from 50 to 50 nm', '98235c1e1626dd41b5dec96e3356a41cf26f9f2e0730528be676fbb8bb74d945', '{"assemblies":[{"id":5,"revision":2,"run":3,"status":"built","system_serial":"T-5"}],"lenses":[],"recorded":{"assembly 5 revision 2":{"accepted":"coma is next","component":"defocus","error":30.0,"passes":false,"run":3},"assembly 5 revision 2 lens 1":{"angle":0.0,"lens":11,"measurement":14,"measurements":[14],"position":"E","serial":"e1"},"assembly 5 revision 2 lens 2":{"angle":0.0,"lens":18,"measurement":21,"measurements":[21],"position":"F","serial":"f1"},"details of assembly 5 revision 2":{"settings":{"focus":-30.0},"units":{}},"expected error of assembly 5 revision 2":{"error":50.0,"passes":false,"test":3}}}');
INSERT INTO public.log VALUES (39, '2026-12-24T17:12:48.692625+00:00', 'station-1', 'final-test', NULL, 'Final test from t.csv: assembly 5 passes at 0.5 nm', '1e4f29e93884b52e99c819dfafb9f0dbaae6785eaa6c1ac8732d1a133c79f80d', '{"assemblies":[],"concerns":[{"id":5,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 5 revision 2":{"error":0.5,"passes":true,"test":4},"final test 4":{"assembly":5,"error":0.5,"outputs":"c171a71eac618146cbe6db541a41ff6736b45f291703134dfab2f7ad9590c213","passes":true,"predicted":"6fc2da87e2b139d2fc9cdeb4962be37d42ace1bde57050973a2abdd0b506121f","revision":2,"sources":{"files":[[4,"line 2, column 1"]]}},"final test file 4":{"content":"8094c68120158d9cf3df1a0e2a6c4bfbd566b0cb053b0946fd831387cbcffb5f","format":"table, commas","name":"t.csv","sha256":"8094c68120158d9cf3df1a0e2a6c4bfbd566b0cb053b0946fd831387cbcffb5f"}}}');
INSERT INTO public.log VALUES (40, '2026-12-24T17:12:48.968221+00:00', 'station-1', 'final-test', NULL, 'Final test from t.csv: assembly 6 FAILS at 30 nm', 'ff989539d417a95ed588b0e0407314a803cda667fb21bdd8e690792bb0089766', '{"assemblies":[],"concerns":[{"id":6,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 6 revision 1":{"error":30.0,"passes":false,"test":5},"final test 5":{"assembly":6,"error":30.0,"outputs":"f6e3ddb6b3daf7e33c85ec7fb8de93f4f6f6f424a03d6ece52c287bd1a8863e0","passes":false,"predicted":"0c365203c6e394764ea27e24626802867b6eba7ece5332dcb179e91ab1865687","revision":1,"sources":{"files":[[5,"line 2, column 1"]]}},"final test file 5":{"content":"ffd15d069c8ad2a5735f23aba97c09319e9dbc86713a3c0e5b50c965182a6daa","format":"table, commas","name":"t.csv","sha256":"ffd15d069c8ad2a5735f23aba97c09319e9dbc86713a3c0e5b50c965182a6daa"}}}');
INSERT INTO public.log VALUES (41, '2026-12-24T17:12:49.220874+00:00', 'station-1', 'import', NULL, 'Import 11: 1 remeasured in E, from E.csv', '249651d4c6b2f188fdf63ef111e42a6cd79eec336bf591100a4f8d6a9a7ac3b9', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 11":{"content":"867dd0afd5c408fd4b06392092c6c16af1329341797977f9bc10b778614d07cb","format":"table, commas","name":"E.csv","sha256":"867dd0afd5c408fd4b06392092c6c16af1329341797977f9bc10b778614d07cb"},"import 11":{"options":{"add":false,"allow_lookalikes":false,"position":"E","remeasure":true}},"layout 7":{"components":"d5da16e1b07902201bdf3732ad63f04e88bbbb16611e35c0c5d6b9be834c8154","kind":null},"measurement 28":{"file":11,"layout":7,"lens":12,"notes":{},"place":"line 2, column 1","position":"E","pupil_mm":null,"serial":"e2","values":"9d03c0aae076398273d902150e8c9f1b1b6c69d3cb1609016e4df47fe484a736"}},"unchanged":[]}');
INSERT INTO public.log VALUES (42, '2026-12-24T17:12:49.832904+00:00', 'station-1', 'adjust', 'failed', 'Adjusted assembly 6 by new settings; the expected error goes from 60 to 0 nm', 'f44f190ef33c9c76b2d3d9484d506c0ee6fbf6092a69d136fc551125456a7759', '{"assemblies":[{"id":6,"revision":2,"run":3,"status":"built","system_serial":"T-6"}],"lenses":[],"recorded":{"assembly 6 revision 2":{"accepted":null,"component":"defocus","error":30.0,"passes":true,"run":3},"assembly 6 revision 2 lens 1":{"angle":0.0,"lens":12,"measurement":28,"measurements":[28],"position":"E","serial":"e2"},"assembly 6 revision 2 lens 2":{"angle":0.0,"lens":19,"measurement":22,"measurements":[22],"position":"F","serial":"f2"},"details of assembly 6 revision 2":{"settings":{"focus":-60.0},"units":{}},"expected error of assembly 6 revision 2":{"error":0.0,"passes":true,"test":5}}}');
INSERT INTO public.log VALUES (43, '2026-12-24T17:12:50.068924+00:00', 'station-1', 'final-test', NULL, 'Final test from t.csv: assembly 7 passes at 2 nm', 'cea6648737a6d1fdb9d90c6a371671cb31a3cf04cfa4256f29d18d2e14e465e5', '{"assemblies":[],"concerns":[{"id":7,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 7 revision 1":{"error":2.0,"passes":true,"test":6},"final test 6":{"assembly":7,"error":2.0,"outputs":"6cd1a2003d7477d07818c6a444f908bc9cf113e99edfac9eff6e64285aa0b0f5","passes":true,"predicted":"0c365203c6e394764ea27e24626802867b6eba7ece5332dcb179e91ab1865687","revision":1,"sources":{"files":[[6,"line 2, column 1"]]}},"final test file 6":{"content":"acf2d9b7ccb89e066133ebb4e7e2692f6040bed9592001da5ec36c14742deac9","format":"table, commas","name":"t.csv","sha256":"acf2d9b7ccb89e066133ebb4e7e2692f6040bed9592001da5ec36c14742deac9"}}}');
INSERT INTO public.log VALUES (44, '2026-12-24T17:12:50.293086+00:00', 'station-1', 'final-test', NULL, 'Final test from t.csv: assembly 8 passes at 4 nm', 'ef1cac5655216fc2633b587b678879edab31452b70eed327861ec6992e891685', '{"assemblies":[],"concerns":[{"id":8,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 8 revision 1":{"error":4.0,"passes":true,"test":7},"final test 7":{"assembly":8,"error":4.0,"outputs":"0ca20570dd1a3cc900fadc05c74340696a2641d04ddf0f6bf9a53204634c1342","passes":true,"predicted":"0c365203c6e394764ea27e24626802867b6eba7ece5332dcb179e91ab1865687","revision":1,"sources":{"files":[[7,"line 2"]]}},"final test file 7":{"content":"09b75df3d28b7743799f8b8dd9d1e67ba2c310d2b1899589b450097255f14f62","format":"table, commas","name":"t.csv","sha256":"09b75df3d28b7743799f8b8dd9d1e67ba2c310d2b1899589b450097255f14f62"}}}');
INSERT INTO public.log VALUES (45, '2026-12-24T17:12:50.505812+00:00', 'station-1', 'final-test', NULL, 'Final test from t.csv: assembly 9 FAILS at 12 nm', 'a704ba212b7d14540475af8ec8082dcccf0943bc4246dc6ca181d726d5259482', '{"assemblies":[],"concerns":[{"id":9,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 9 revision 1":{"error":12.0,"passes":false,"test":8},"final test 8":{"assembly":9,"error":12.0,"outputs":"c9260c65f2074b74315cc231b838c03a991a0988f91f8773b221452753d80439","passes":false,"predicted":"0c365203c6e394764ea27e24626802867b6eba7ece5332dcb179e91ab1865687","revision":1,"sources":{"files":[[8,"line 2, column 1"]]}},"final test file 8":{"content":"05da463bc1b325f652c1b9feab39b707a1b44c717dde3a33440a508cd55612b4","format":"table, commas","name":"t.csv","sha256":"05da463bc1b325f652c1b9feab39b707a1b44c717dde3a33440a508cd55612b4"}}}');
INSERT INTO public.log VALUES (46, '2026-12-24T17:12:50.806672+00:00', 'station-1', 'adjust', 'failed', 'Adjusted assembly 9 by new settings; the expected error goes from 12 to 12 nm', 'b2b4c4350c1a62d3cca03776df9ad4318105a920190917221945d6197a91c105', '{"assemblies":[{"id":9,"revision":2,"run":3,"status":"built","system_serial":"T-9"}],"lenses":[],"recorded":{"assembly 9 revision 2":{"accepted":"permit 19","component":"defocus","error":0.0,"passes":false,"run":3},"assembly 9 revision 2 lens 1":{"angle":0.0,"lens":15,"measurement":18,"measurements":[18],"position":"E","serial":"e5"},"assembly 9 revision 2 lens 2":{"angle":0.0,"lens":22,"measurement":25,"measurements":[25],"position":"F","serial":"f5"},"details of assembly 9 revision 2":{"settings":{"focus":0.0},"units":{}},"expected error of assembly 9 revision 2":{"error":12.0,"passes":false,"test":8}}}');
INSERT INTO public.log VALUES (47, '2026-12-24T17:12:50.963405+00:00', 'station-1', 'import', NULL, 'Import 12: 1 new lens in G, from G.csv', '88bbd36b722866adeba0cc273b493521c514062de0632a21b3b9d89dfadb8ddf', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 12":{"content":"badbf578edc92a6fc8e87f5e2c98d5bca6c6b0bb55330a2114b9d0c3b50439fd","format":"table, commas","name":"G.csv","sha256":"badbf578edc92a6fc8e87f5e2c98d5bca6c6b0bb55330a2114b9d0c3b50439fd"},"import 12":{"options":{"add":false,"allow_lookalikes":false,"position":"G","remeasure":false}},"layout 9":{"components":"b6f5fb38b02e62714c16e97694f5952c9b67f3f6d020a8aec1aaa8b6da9f81c1","kind":null},"measurement 29":{"file":12,"layout":9,"lens":25,"notes":{},"place":"line 2, column 1","position":"G","pupil_mm":null,"serial":"g1","values":"161f4c0b1a18a0501127332c387e782b5acc10c6c7a9f7e494c1e3394c49bad5"}},"unchanged":[]}');
INSERT INTO public.log VALUES (48, '2026-12-24T17:12:51.175136+00:00', 'station-1', 'import', NULL, 'Import 13: 1 new lens in H, from H.csv', 'dbcf5e755082d5d3022a9e6fda5d8dec5d10c64dbcefa2f2dfaa8add7c7a7837', '{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 13":{"content":"242890a6ccfa93456409a7f804c8a89be3793b699caef12d994b5a1b5db7c7ca","format":"table, commas","name":"H.csv","sha256":"242890a6ccfa93456409a7f804c8a89be3793b699caef12d994b5a1b5db7c7ca"},"import 13":{"options":{"add":false,"allow_lookalikes":false,"position":"H","remeasure":false}},"layout 10":{"components":"b6f5fb38b02e62714c16e97694f5952c9b67f3f6d020a8aec1aaa8b6da9f81c1","kind":null},"measurement 30":{"file":13,"layout":10,"lens":26,"notes":{},"place":"line 2, column 1","position":"H","pupil_mm":null,"serial":"h1","values":"af5570f5a1810b7af78caf4bc70a660f0df51e42baf91d4de5b2328de0e83dfc"}},"unchanged":[]}');
INSERT INTO public.log VALUES (49, '2026-12-24T17:12:51.461140+00:00', 'station-1', 'design', NULL, 'Design edge, revision 1', 'df0ecc281ac6aa4271500ac49fa330d7517f1e491cfe45d3550985e4d7393fa0', '{"assemblies":[],"lenses":[],"recorded":{"design 4":{"name":"edge","revision":1,"text":"cc2d77696f802ee239dcd14fe32ca93aca7d83fff73b09419861a0dd5f197b04"},"sensitivity file of design 4":{"content":"c3afba69019213923ce0f02bef2c019cd77e30c3e721ddaed396a262a4c63204","name":"edge.csv","sha256":"c3afba69019213923ce0f02bef2c019cd77e30c3e721ddaed396a262a4c63204"}}}');
INSERT INTO public.log VALUES (50, '2026-12-24T17:12:51.844437+00:00', 'station-1', 'record', NULL, 'Run 4: 1 assembly (10) of G, H', '69316d9e227c3cf89c8c042865151d8d9231a9f605bb0de804507562ed228a11', '{"assemblies":[{"id":10,"revision":1,"run":4,"status":"planned","system_serial":null}],"lenses":[{"id":25,"position":"G","serial":"g1","status":"reserved"},{"id":26,"position":"H","serial":"h1","status":"reserved"}],"recorded":{"assembly 10 revision 1":{"accepted":null,"component":"Z2_0@Edge","error":3.0,"passes":true,"run":4},"assembly 10 revision 1 lens 1":{"angle":0.0,"lens":25,"measurement":29,"measurements":[29],"position":"G","serial":"g1"},"assembly 10 revision 1 lens 2":{"angle":0.0,"lens":26,"measurement":30,"measurements":[30],"position":"H","serial":"h1"},"criteria of run 4":{"names":"2269a14c2a7b7913bbca7cdef1eefb255b34d8e4745331616b50c12c44b42e44","numbers":"d5c85bfeea42c9dfeae6f8dfe57561282379410afa62fbcb9909928cb1f8a470","version":1},"details of assembly 10 revision 1":{"settings":{},"units":{}},"run 4":{"design":4,"method":"exact","outcome":"7fc3a8e13aa6e02c89655600392a4ba012193afe7575c895bf2b27324101cddc","settings":"c9d74431705c9fcf3c07d9cada935d3cf8ae5374a139265924db7581fc33a3b5","stock":"f7c4b0ec9af470e60c848f41a165bb76e2bf5ccc9acef58acc336da62604343b","version":"1.1.0"}}}');
INSERT INTO public.log_subjects VALUES ('assembly', 1, 4);
INSERT INTO public.log_subjects VALUES ('assembly', 2, 4);
INSERT INTO public.log_subjects VALUES ('assembly', 3, 4);
INSERT INTO public.log_subjects VALUES ('lens', 1, 4);
INSERT INTO public.log_subjects VALUES ('lens', 2, 4);
INSERT INTO public.log_subjects VALUES ('lens', 3, 4);
INSERT INTO public.log_subjects VALUES ('lens', 4, 4);
INSERT INTO public.log_subjects VALUES ('lens', 5, 4);
INSERT INTO public.log_subjects VALUES ('lens', 6, 4);
INSERT INTO public.log_subjects VALUES ('run', 1, 4);
INSERT INTO public.log_subjects VALUES ('assembly', 1, 5);
INSERT INTO public.log_subjects VALUES ('lens', 1, 5);
INSERT INTO public.log_subjects VALUES ('lens', 5, 5);
INSERT INTO public.log_subjects VALUES ('run', 1, 5);
INSERT INTO public.log_subjects VALUES ('assembly', 1, 6);
INSERT INTO public.log_subjects VALUES ('lens', 5, 6);
INSERT INTO public.log_subjects VALUES ('lens', 7, 6);
INSERT INTO public.log_subjects VALUES ('run', 1, 6);
INSERT INTO public.log_subjects VALUES ('assembly', 2, 7);
INSERT INTO public.log_subjects VALUES ('lens', 2, 7);
INSERT INTO public.log_subjects VALUES ('lens', 6, 7);
INSERT INTO public.log_subjects VALUES ('run', 1, 7);
INSERT INTO public.log_subjects VALUES ('assembly', 3, 8);
INSERT INTO public.log_subjects VALUES ('lens', 3, 8);
INSERT INTO public.log_subjects VALUES ('lens', 4, 8);
INSERT INTO public.log_subjects VALUES ('run', 1, 8);
INSERT INTO public.log_subjects VALUES ('assembly', 3, 9);
INSERT INTO public.log_subjects VALUES ('lens', 3, 9);
INSERT INTO public.log_subjects VALUES ('lens', 4, 9);
INSERT INTO public.log_subjects VALUES ('run', 1, 9);
INSERT INTO public.log_subjects VALUES ('lens', 3, 10);
INSERT INTO public.log_subjects VALUES ('lens', 6, 11);
INSERT INTO public.log_subjects VALUES ('lens', 5, 12);
INSERT INTO public.log_subjects VALUES ('assembly', 4, 20);
INSERT INTO public.log_subjects VALUES ('lens', 9, 20);
INSERT INTO public.log_subjects VALUES ('lens', 10, 20);
INSERT INTO public.log_subjects VALUES ('run', 2, 20);
INSERT INTO public.log_subjects VALUES ('assembly', 4, 21);
INSERT INTO public.log_subjects VALUES ('lens', 9, 21);
INSERT INTO public.log_subjects VALUES ('lens', 10, 21);
INSERT INTO public.log_subjects VALUES ('run', 2, 21);
INSERT INTO public.log_subjects VALUES ('assembly', 4, 22);
INSERT INTO public.log_subjects VALUES ('run', 2, 22);
INSERT INTO public.log_subjects VALUES ('assembly', 4, 23);
INSERT INTO public.log_subjects VALUES ('run', 2, 23);
INSERT INTO public.log_subjects VALUES ('assembly', 4, 24);
INSERT INTO public.log_subjects VALUES ('run', 2, 24);
INSERT INTO public.log_subjects VALUES ('assembly', 4, 25);
INSERT INTO public.log_subjects VALUES ('run', 2, 25);
INSERT INTO public.log_subjects VALUES ('assembly', 4, 26);
INSERT INTO public.log_subjects VALUES ('run', 2, 26);
INSERT INTO public.log_subjects VALUES ('assembly', 5, 31);
INSERT INTO public.log_subjects VALUES ('assembly', 6, 31);
INSERT INTO public.log_subjects VALUES ('assembly', 7, 31);
INSERT INTO public.log_subjects VALUES ('assembly', 8, 31);
INSERT INTO public.log_subjects VALUES ('assembly', 9, 31);
INSERT INTO public.log_subjects VALUES ('lens', 11, 31);
INSERT INTO public.log_subjects VALUES ('lens', 12, 31);
INSERT INTO public.log_subjects VALUES ('lens', 13, 31);
INSERT INTO public.log_subjects VALUES ('lens', 14, 31);
INSERT INTO public.log_subjects VALUES ('lens', 15, 31);
INSERT INTO public.log_subjects VALUES ('lens', 18, 31);
INSERT INTO public.log_subjects VALUES ('lens', 19, 31);
INSERT INTO public.log_subjects VALUES ('lens', 20, 31);
INSERT INTO public.log_subjects VALUES ('lens', 21, 31);
INSERT INTO public.log_subjects VALUES ('lens', 22, 31);
INSERT INTO public.log_subjects VALUES ('run', 3, 31);
INSERT INTO public.log_subjects VALUES ('assembly', 5, 32);
INSERT INTO public.log_subjects VALUES ('lens', 11, 32);
INSERT INTO public.log_subjects VALUES ('lens', 18, 32);
INSERT INTO public.log_subjects VALUES ('run', 3, 32);
INSERT INTO public.log_subjects VALUES ('assembly', 6, 33);
INSERT INTO public.log_subjects VALUES ('lens', 12, 33);
INSERT INTO public.log_subjects VALUES ('lens', 19, 33);
INSERT INTO public.log_subjects VALUES ('run', 3, 33);
INSERT INTO public.log_subjects VALUES ('assembly', 7, 34);
INSERT INTO public.log_subjects VALUES ('lens', 13, 34);
INSERT INTO public.log_subjects VALUES ('lens', 20, 34);
INSERT INTO public.log_subjects VALUES ('run', 3, 34);
INSERT INTO public.log_subjects VALUES ('assembly', 8, 35);
INSERT INTO public.log_subjects VALUES ('lens', 14, 35);
INSERT INTO public.log_subjects VALUES ('lens', 21, 35);
INSERT INTO public.log_subjects VALUES ('run', 3, 35);
INSERT INTO public.log_subjects VALUES ('assembly', 9, 36);
INSERT INTO public.log_subjects VALUES ('lens', 15, 36);
INSERT INTO public.log_subjects VALUES ('lens', 22, 36);
INSERT INTO public.log_subjects VALUES ('run', 3, 36);
INSERT INTO public.log_subjects VALUES ('assembly', 5, 37);
INSERT INTO public.log_subjects VALUES ('run', 3, 37);
INSERT INTO public.log_subjects VALUES ('assembly', 5, 38);
INSERT INTO public.log_subjects VALUES ('run', 3, 38);
INSERT INTO public.log_subjects VALUES ('assembly', 5, 39);
INSERT INTO public.log_subjects VALUES ('run', 3, 39);
INSERT INTO public.log_subjects VALUES ('assembly', 6, 40);
INSERT INTO public.log_subjects VALUES ('run', 3, 40);
INSERT INTO public.log_subjects VALUES ('assembly', 6, 42);
INSERT INTO public.log_subjects VALUES ('run', 3, 42);
INSERT INTO public.log_subjects VALUES ('assembly', 7, 43);
INSERT INTO public.log_subjects VALUES ('run', 3, 43);
INSERT INTO public.log_subjects VALUES ('assembly', 8, 44);
INSERT INTO public.log_subjects VALUES ('run', 3, 44);
INSERT INTO public.log_subjects VALUES ('assembly', 9, 45);
INSERT INTO public.log_subjects VALUES ('run', 3, 45);
INSERT INTO public.log_subjects VALUES ('assembly', 9, 46);
INSERT INTO public.log_subjects VALUES ('run', 3, 46);
INSERT INTO public.log_subjects VALUES ('assembly', 10, 50);
INSERT INTO public.log_subjects VALUES ('lens', 25, 50);
INSERT INTO public.log_subjects VALUES ('lens', 26, 50);
INSERT INTO public.log_subjects VALUES ('run', 4, 50);
INSERT INTO public.measurements VALUES (1, 1, 1, 1, 'line 2, column 1', NULL, '{}', '\x00000000000024400000000000000000');
INSERT INTO public.measurements VALUES (2, 2, 1, 1, 'line 3, column 1', NULL, '{}', '\x00000000000000000000000000003440');
INSERT INTO public.measurements VALUES (3, 3, 1, 1, 'line 4, column 1', NULL, '{}', '\x0000000000003ec00000000000000000');
INSERT INTO public.measurements VALUES (4, 4, 2, 2, 'line 2, column 1', NULL, '{}', '\x0000000000803e400000000000000000');
INSERT INTO public.measurements VALUES (5, 5, 2, 2, 'line 3, column 1', NULL, '{}', '\x00000000000022c00000000000000000');
INSERT INTO public.measurements VALUES (6, 6, 2, 2, 'line 4, column 1', NULL, '{}', '\x000000000000000000000000000036c0');
INSERT INTO public.measurements VALUES (7, 7, 2, 2, 'line 5, column 1', NULL, '{}', '\x0000000000002ac00000000000000000');
INSERT INTO public.measurements VALUES (8, 1, 3, 1, 'line 2, column 1', NULL, '{"comment":"again"}', '\x00000000000026400000000000000000');
INSERT INTO public.measurements VALUES (9, 8, 4, 3, 'line 2, column 1', NULL, '{}', '\x9a9999999999b93f');
INSERT INTO public.measurements VALUES (10, 9, 5, 4, 'line 2, column 1', NULL, '{}', '\x000000000000e03f');
INSERT INTO public.measurements VALUES (11, 9, 6, 4, 'line 2, column 1', NULL, '{}', '\x000000000000e03f');
INSERT INTO public.measurements VALUES (12, 9, 7, 5, 'line 2, column 1', NULL, '{}', '\x0000000000000840');
INSERT INTO public.measurements VALUES (13, 10, 8, 6, 'line 2, column 1', NULL, '{}', '\x000000000000f03f');
INSERT INTO public.measurements VALUES (14, 11, 9, 7, 'line 2, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (15, 12, 9, 7, 'line 3, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (16, 13, 9, 7, 'line 4, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (17, 14, 9, 7, 'line 5, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (18, 15, 9, 7, 'line 6, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (19, 16, 9, 7, 'line 7, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (20, 17, 9, 7, 'line 8, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (21, 18, 10, 8, 'line 2, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (22, 19, 10, 8, 'line 3, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (23, 20, 10, 8, 'line 4, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (24, 21, 10, 8, 'line 5, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (25, 22, 10, 8, 'line 6, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (26, 23, 10, 8, 'line 7, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (27, 24, 10, 8, 'line 8, column 1', NULL, '{}', '\x00000000000000000000000000000000');
INSERT INTO public.measurements VALUES (28, 12, 11, 7, 'line 2, column 1', NULL, '{}', '\x0000000000003e400000000000000000');
INSERT INTO public.measurements VALUES (29, 25, 12, 9, 'line 2, column 1', NULL, '{}', '\x0000000000000840');
INSERT INTO public.measurements VALUES (30, 26, 13, 10, 'line 2, column 1', NULL, '{}', '\x0000000000000000');
INSERT INTO public.members VALUES (1, 1, 0, 1, 1, 0, false);
INSERT INTO public.members VALUES (1, 1, 1, 5, 5, 0, false);
INSERT INTO public.members VALUES (1, 2, 0, 1, 1, 0, true);
INSERT INTO public.members VALUES (1, 2, 1, 7, 7, 0, true);
INSERT INTO public.members VALUES (2, 1, 0, 2, 2, 0, false);
INSERT INTO public.members VALUES (2, 1, 1, 6, 6, 0, false);
INSERT INTO public.members VALUES (3, 1, 0, 3, 3, 0, false);
INSERT INTO public.members VALUES (3, 1, 1, 4, 4, 0, false);
INSERT INTO public.members VALUES (4, 1, 0, 9, 12, 0, false);
INSERT INTO public.members VALUES (4, 1, 1, 10, 13, 0, false);
INSERT INTO public.members VALUES (4, 2, 0, 9, 12, 0, true);
INSERT INTO public.members VALUES (4, 2, 1, 10, 13, 0, true);
INSERT INTO public.members VALUES (7, 1, 0, 13, 16, 0, true);
INSERT INTO public.members VALUES (7, 1, 1, 20, 23, 0, true);
INSERT INTO public.members VALUES (8, 1, 0, 14, 17, 0, true);
INSERT INTO public.members VALUES (8, 1, 1, 21, 24, 0, true);
INSERT INTO public.members VALUES (5, 1, 0, 11, 14, 0, false);
INSERT INTO public.members VALUES (5, 1, 1, 18, 21, 0, false);
INSERT INTO public.members VALUES (5, 2, 0, 11, 14, 0, true);
INSERT INTO public.members VALUES (5, 2, 1, 18, 21, 0, true);
INSERT INTO public.members VALUES (6, 1, 0, 12, 15, 0, false);
INSERT INTO public.members VALUES (6, 1, 1, 19, 22, 0, false);
INSERT INTO public.members VALUES (6, 2, 0, 12, 28, 0, true);
INSERT INTO public.members VALUES (6, 2, 1, 19, 22, 0, true);
INSERT INTO public.members VALUES (9, 1, 0, 15, 18, 0, false);
INSERT INTO public.members VALUES (9, 1, 1, 22, 25, 0, false);
INSERT INTO public.members VALUES (9, 2, 0, 15, 18, 0, true);
INSERT INTO public.members VALUES (9, 2, 1, 22, 25, 0, true);
INSERT INTO public.members VALUES (10, 1, 0, 25, 29, 0, true);
INSERT INTO public.members VALUES (10, 1, 1, 26, 30, 0, true);
INSERT INTO public.pins VALUES (1, 1, 0, 1);
INSERT INTO public.pins VALUES (1, 1, 1, 5);
INSERT INTO public.pins VALUES (2, 1, 0, 2);
INSERT INTO public.pins VALUES (2, 1, 1, 6);
INSERT INTO public.pins VALUES (3, 1, 0, 3);
INSERT INTO public.pins VALUES (3, 1, 1, 4);
INSERT INTO public.pins VALUES (1, 2, 0, 1);
INSERT INTO public.pins VALUES (1, 2, 1, 7);
INSERT INTO public.pins VALUES (4, 1, 0, 10);
INSERT INTO public.pins VALUES (4, 1, 0, 12);
INSERT INTO public.pins VALUES (4, 1, 1, 13);
INSERT INTO public.pins VALUES (4, 2, 0, 10);
INSERT INTO public.pins VALUES (4, 2, 0, 12);
INSERT INTO public.pins VALUES (4, 2, 1, 13);
INSERT INTO public.pins VALUES (5, 1, 0, 14);
INSERT INTO public.pins VALUES (5, 1, 1, 21);
INSERT INTO public.pins VALUES (6, 1, 0, 15);
INSERT INTO public.pins VALUES (6, 1, 1, 22);
INSERT INTO public.pins VALUES (7, 1, 0, 16);
INSERT INTO public.pins VALUES (7, 1, 1, 23);
INSERT INTO public.pins VALUES (8, 1, 0, 17);
INSERT INTO public.pins VALUES (8, 1, 1, 24);
INSERT INTO public.pins VALUES (9, 1, 0, 18);
INSERT INTO public.pins VALUES (9, 1, 1, 25);
INSERT INTO public.pins VALUES (5, 2, 0, 14);
INSERT INTO public.pins VALUES (5, 2, 1, 21);
INSERT INTO public.pins VALUES (6, 2, 0, 28);
INSERT INTO public.pins VALUES (6, 2, 1, 22);
INSERT INTO public.pins VALUES (9, 2, 0, 18);
INSERT INTO public.pins VALUES (9, 2, 1, 25);
INSERT INTO public.pins VALUES (10, 1, 0, 29);
INSERT INTO public.pins VALUES (10, 1, 1, 30);
INSERT INTO public.positions VALUES (1, 'A', 1);
INSERT INTO public.positions VALUES (2, 'B', 2);
INSERT INTO public.positions VALUES (3, 'C', 5);
INSERT INTO public.positions VALUES (4, 'D', 6);
INSERT INTO public.positions VALUES (5, 'E', 7);
INSERT INTO public.positions VALUES (6, 'F', 8);
INSERT INTO public.positions VALUES (7, 'G', 9);
INSERT INTO public.positions VALUES (8, 'H', 10);
INSERT INTO public.retractions VALUES (4, 27);
INSERT INTO public.run_criteria VALUES (1, 1, '{"stock_of":{"A":"A","B":"B"},"inputs":{"A":{"x":null,"y":null},"B":{"x":null,"y":null}},"outputs":{"x":null,"y":null},"compensators":{},"angle_note":"From the orientation in which the lens was measured, anticlockwise as the instrument saw it","norm":"max","limit":1.0,"places":[null,null],"clocking":[1,1],"turning":[[],[]],"arrays":{"targets":[2],"output_nominals":[2],"effects":[0,2],"tolerances":[2],"sensitivities":[2,2]}}', '\x78016360200a3840547db02744030073db062c');
INSERT INTO public.run_criteria VALUES (2, 1, '{"stock_of":{"C":"C","D":"D"},"inputs":{"C":{"z":"nm","w":null},"D":{"w":null}},"outputs":{"focus":null},"compensators":{"shim":{"unit":"\u00b5m","nominal":100.0,"travel":[-10.0,10.0],"step":3.0}},"angle_note":"From the orientation in which the lens was measured, anticlockwise as the instrument saw it","norm":"max","limit":2.0,"places":[null],"clocking":[1,1],"turning":[[],[]],"arrays":{"targets":[1],"output_nominals":[1],"effects":[1,1],"matrices":[3,1],"nominals":[3]}}', '\x78016360c0063ed8578bac737f58d5620f91fd00a3f763530d1203002fb007b0');
INSERT INTO public.run_criteria VALUES (3, 1, '{"stock_of":{"E":"E","F":"F"},"inputs":{"E":{"d":"nm","c":"nm"},"F":{"d":"nm","c":"nm"}},"outputs":{"defocus":"nm","coma":"nm"},"compensators":{"focus":{"unit":"\u00b5m","nominal":0.0,"travel":[-100.0,100.0],"step":null}},"angle_note":"From the orientation in which the lens was measured, anticlockwise as the instrument saw it","norm":"max","limit":10.0,"places":[null,null],"clocking":[1,1],"turning":[[],[]],"arrays":{"targets":[2],"output_nominals":[2],"effects":[1,2],"matrices":[4,2],"nominals":[4]}}', '\x7801636020067cb0475585ce87c9c2c461344c1c46e31287c933300000a26205ec');
INSERT INTO public.run_criteria VALUES (4, 1, '{"stock_of":{"G":"G","H":"H"},"inputs":{"G":{"q":null},"H":{"q":null}},"outputs":{"Z2_0@Edge":null,"Z4_0@EDGE":null},"compensators":{},"angle_note":"From the orientation in which the lens was measured, anticlockwise as the instrument saw it","norm":"worst-field","limit":null,"places":["Edge","EDGE"],"clocking":[1,1],"turning":[[],[]],"arrays":{"targets":[2],"output_nominals":[2],"effects":[0,2],"matrices":[2,2],"nominals":[2]}}', '\x7801636020067cb087a8c24523cc00008d5c04bd');
INSERT INTO public.runs VALUES (1, 4, 1, 'exact', '1.1.0', '{"command":"pair","positions":["A","B"],"method":"exact","objective":"worst","design":"duo","components":[],"norm":null,"limit":null,"clocking":null,"count":null,"take":null,"time_limit":null,"iterations":null,"seed":0,"where":[]}', '{"errors":[0.5,2.0,0.25],"lower_bound":2.0,"optimal":true,"interrupted":false,"iterations":null,"stock_order":[20.25,20.0,22.0],"algorithm2":2.0,"optimum":2.0,"proof":{"A":["a1","a3"],"B":[]},"hard_to_pair":{"A":["a2"],"B":[]},"one_fewer":0.5,"could_pass":2,"remainder":null,"all_at_once":null,"from_file":false}', '{"A":[[1],[2],[3]],"B":[[4],[5],[6],[7]]}');
INSERT INTO public.runs VALUES (2, 20, 2, 'search', '1.1.0', '{"command":"match","positions":["C","D"],"method":"search","objective":"worst","design":"trimmed","components":[],"norm":null,"limit":null,"clocking":null,"count":null,"take":null,"time_limit":10.0,"iterations":20,"seed":0,"where":[]}', '{"errors":[1.0],"lower_bound":0.9999998873146905,"optimal":true,"interrupted":false,"iterations":0,"stock_order":[1.0],"algorithm2":null,"optimum":null,"proof":null,"hard_to_pair":null,"one_fewer":null,"could_pass":null,"remainder":null,"all_at_once":null,"from_file":false}', '{"C":[[10,12]],"D":[[13]]}');
INSERT INTO public.runs VALUES (3, 31, 3, 'search', '1.1.0', '{"command":"match","positions":["E","F"],"method":"search","objective":"worst","design":"bench","components":[],"norm":null,"limit":null,"clocking":null,"count":5,"take":null,"time_limit":10.0,"iterations":5,"seed":0,"where":[]}', '{"errors":[0.0,0.0,0.0,0.0,0.0],"lower_bound":0.0,"optimal":true,"interrupted":false,"iterations":0,"stock_order":[0.0,0.0,0.0,0.0,0.0],"algorithm2":null,"optimum":null,"proof":null,"hard_to_pair":null,"one_fewer":null,"could_pass":null,"remainder":0.0,"all_at_once":null,"from_file":false}', '{"E":[[14],[15],[16],[17],[18],[19],[20]],"F":[[21],[22],[23],[24],[25],[26],[27]]}');
INSERT INTO public.runs VALUES (4, 50, 4, 'exact', '1.1.0', '{"command":"match","positions":["G","H"],"method":"exact","objective":"worst","design":"edge","components":[],"norm":null,"limit":null,"clocking":null,"count":null,"take":null,"time_limit":10.0,"iterations":5,"seed":0,"where":[]}', '{"errors":[3.0],"lower_bound":3.0,"optimal":true,"interrupted":false,"iterations":0,"stock_order":[3.0],"algorithm2":3.0,"optimum":3.0,"proof":{"G":[],"H":[]},"hard_to_pair":{"G":["g1"],"H":["h1"]},"one_fewer":null,"could_pass":null,"remainder":null,"all_at_once":null,"from_file":false}', '{"G":[[29]],"H":[[30]]}');
INSERT INTO public.sensitivity_files VALUES (2, 'trimmed.csv', '043f99e05b31b3fe83b1a91657163f36ced6430a561e3fc3ad77a65cb1d4335b', '\x706f736974696f6e2c636f6d706f6e656e742c756e69742c6e6f6d696e616c2c666f6375730a432c7a2c6e6d2c2c302e30310a432c772c2c2c310a442c772c2c2c2d310a636f6d70656e7361746f722c7368696d2c756d2c3130302c310a');
INSERT INTO public.sensitivity_files VALUES (3, 'bench.csv', '6f50a1936b7c12815ad7b1941db1a4a008877c581bbe7e41b0de2701e9821ec6', '\x706f736974696f6e2c636f6d706f6e656e742c756e69742c6e6f6d696e616c2c6465666f637573205b6e6d5d2c636f6d61205b6e6d5d0a452c642c6e6d2c2c312c300a452c632c6e6d2c2c302c310a462c642c6e6d2c2c312c300a462c632c6e6d2c2c302c310a636f6d70656e7361746f722c666f6375732c756d2c302c312c300a');
INSERT INTO public.sensitivity_files VALUES (4, 'edge.csv', 'c3afba69019213923ce0f02bef2c019cd77e30c3e721ddaed396a262a4c63204', '\x706f736974696f6e2c636f6d706f6e656e742c756e69742c6e6f6d696e616c2c5a325f3040456467652c5a345f3040454447450a472c712c2c2c312c310a482c712c2c2c312c310a');
INSERT INTO public.withdrawals VALUES (2, 26);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.assemblies
    ADD CONSTRAINT pk_assemblies PRIMARY KEY (id);
ALTER TABLE ONLY public.components
    ADD CONSTRAINT pk_components PRIMARY KEY (layout_id, ordinal);
ALTER TABLE ONLY public.composition_details
    ADD CONSTRAINT pk_composition_details PRIMARY KEY (assembly_id, revision);
ALTER TABLE ONLY public.compositions
    ADD CONSTRAINT pk_compositions PRIMARY KEY (assembly_id, revision);
ALTER TABLE ONLY public.confirmations
    ADD CONSTRAINT pk_confirmations PRIMARY KEY (measurement_id, confirmed_id);
ALTER TABLE ONLY public.designs
    ADD CONSTRAINT pk_designs PRIMARY KEY (id);
ALTER TABLE ONLY public.expectations
    ADD CONSTRAINT pk_expectations PRIMARY KEY (assembly_id, revision, entry_id);
ALTER TABLE ONLY public.final_test_files
    ADD CONSTRAINT pk_final_test_files PRIMARY KEY (id);
ALTER TABLE ONLY public.final_tests
    ADD CONSTRAINT pk_final_tests PRIMARY KEY (id);
ALTER TABLE ONLY public.import_files
    ADD CONSTRAINT pk_import_files PRIMARY KEY (id);
ALTER TABLE ONLY public.imports
    ADD CONSTRAINT pk_imports PRIMARY KEY (id);
ALTER TABLE ONLY public.kept_units
    ADD CONSTRAINT pk_kept_units PRIMARY KEY (component, entry_id);
ALTER TABLE ONLY public.layouts
    ADD CONSTRAINT pk_layouts PRIMARY KEY (id);
ALTER TABLE ONLY public.lenses
    ADD CONSTRAINT pk_lenses PRIMARY KEY (id);
ALTER TABLE ONLY public.log
    ADD CONSTRAINT pk_log PRIMARY KEY (id);
ALTER TABLE ONLY public.log_subjects
    ADD CONSTRAINT pk_log_subjects PRIMARY KEY (subject, subject_id, entry_id);
ALTER TABLE ONLY public.measurements
    ADD CONSTRAINT pk_measurements PRIMARY KEY (id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT pk_members PRIMARY KEY (assembly_id, revision, ordinal);
ALTER TABLE ONLY public.pins
    ADD CONSTRAINT pk_pins PRIMARY KEY (assembly_id, revision, ordinal, measurement_id);
ALTER TABLE ONLY public.positions
    ADD CONSTRAINT pk_positions PRIMARY KEY (id);
ALTER TABLE ONLY public.retractions
    ADD CONSTRAINT pk_retractions PRIMARY KEY (import_id);
ALTER TABLE ONLY public.run_criteria
    ADD CONSTRAINT pk_run_criteria PRIMARY KEY (run_id);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT pk_runs PRIMARY KEY (id);
ALTER TABLE ONLY public.sensitivity_files
    ADD CONSTRAINT pk_sensitivity_files PRIMARY KEY (design_id);
ALTER TABLE ONLY public.withdrawals
    ADD CONSTRAINT pk_withdrawals PRIMARY KEY (test_id);
ALTER TABLE ONLY public.designs
    ADD CONSTRAINT uq_designs_name UNIQUE (name, revision);
ALTER TABLE ONLY public.lenses
    ADD CONSTRAINT uq_lenses_serial UNIQUE (serial, position_id);
ALTER TABLE ONLY public.positions
    ADD CONSTRAINT uq_positions_name UNIQUE (name);
CREATE INDEX ix_assemblies_run_id ON public.assemblies USING btree (run_id);
CREATE INDEX ix_assemblies_system_serial ON public.assemblies USING btree (system_serial);
CREATE INDEX ix_compositions_entry_id ON public.compositions USING btree (entry_id);
CREATE INDEX ix_expectations_entry_id ON public.expectations USING btree (entry_id);
CREATE INDEX ix_final_test_files_entry_id ON public.final_test_files USING btree (entry_id);
CREATE INDEX ix_final_tests_assembly_id ON public.final_tests USING btree (assembly_id);
CREATE INDEX ix_final_tests_entry_id ON public.final_tests USING btree (entry_id);
CREATE INDEX ix_import_files_import_id ON public.import_files USING btree (import_id);
CREATE INDEX ix_imports_entry_id ON public.imports USING btree (entry_id);
CREATE INDEX ix_lenses_measurement_id ON public.lenses USING btree (measurement_id);
CREATE INDEX ix_lenses_position_id ON public.lenses USING btree (position_id, status, stock_order);
CREATE INDEX ix_log_subjects_entry_id ON public.log_subjects USING btree (entry_id);
CREATE INDEX ix_measurements_file_id ON public.measurements USING btree (file_id);
CREATE INDEX ix_measurements_layout_id ON public.measurements USING btree (layout_id, id);
CREATE INDEX ix_measurements_lens_id ON public.measurements USING btree (lens_id);
CREATE INDEX ix_members_lens_id ON public.members USING btree (lens_id);
CREATE INDEX ix_members_measurement_id ON public.members USING btree (measurement_id);
CREATE INDEX ix_pins_measurement_id ON public.pins USING btree (measurement_id);
CREATE INDEX ix_runs_entry_id ON public.runs USING btree (entry_id);
CREATE UNIQUE INDEX uq_assemblies_built_system ON public.assemblies USING btree (system_serial) WHERE (status = 'built'::text);
CREATE UNIQUE INDEX uq_members_live_lens ON public.members USING btree (lens_id) WHERE live;
CREATE TRIGGER guard_assemblies_delete BEFORE DELETE ON public.assemblies FOR EACH ROW EXECUTE FUNCTION public.guard_assemblies_delete();
CREATE TRIGGER guard_assemblies_revive BEFORE UPDATE ON public.assemblies FOR EACH ROW EXECUTE FUNCTION public.guard_assemblies_revive();
CREATE TRIGGER guard_assemblies_truncate BEFORE TRUNCATE ON public.assemblies FOR EACH STATEMENT EXECUTE FUNCTION public.guard_assemblies_truncate();
CREATE TRIGGER guard_assemblies_update BEFORE UPDATE ON public.assemblies FOR EACH ROW EXECUTE FUNCTION public.guard_assemblies_update();
CREATE TRIGGER guard_components_delete BEFORE DELETE ON public.components FOR EACH ROW EXECUTE FUNCTION public.guard_components_delete();
CREATE TRIGGER guard_components_truncate BEFORE TRUNCATE ON public.components FOR EACH STATEMENT EXECUTE FUNCTION public.guard_components_truncate();
CREATE TRIGGER guard_components_update BEFORE UPDATE ON public.components FOR EACH ROW EXECUTE FUNCTION public.guard_components_update();
CREATE TRIGGER guard_composition_details_delete BEFORE DELETE ON public.composition_details FOR EACH ROW EXECUTE FUNCTION public.guard_composition_details();
CREATE TRIGGER guard_composition_details_truncate BEFORE TRUNCATE ON public.composition_details FOR EACH STATEMENT EXECUTE FUNCTION public.guard_composition_details();
CREATE TRIGGER guard_composition_details_update BEFORE UPDATE ON public.composition_details FOR EACH ROW EXECUTE FUNCTION public.guard_composition_details();
CREATE TRIGGER guard_compositions_delete BEFORE DELETE ON public.compositions FOR EACH ROW EXECUTE FUNCTION public.guard_compositions_delete();
CREATE TRIGGER guard_compositions_truncate BEFORE TRUNCATE ON public.compositions FOR EACH STATEMENT EXECUTE FUNCTION public.guard_compositions_truncate();
CREATE TRIGGER guard_compositions_update BEFORE UPDATE ON public.compositions FOR EACH ROW EXECUTE FUNCTION public.guard_compositions_update();
CREATE TRIGGER guard_confirmations_delete BEFORE DELETE ON public.confirmations FOR EACH ROW EXECUTE FUNCTION public.guard_confirmations();
CREATE TRIGGER guard_confirmations_truncate BEFORE TRUNCATE ON public.confirmations FOR EACH STATEMENT EXECUTE FUNCTION public.guard_confirmations();
CREATE TRIGGER guard_confirmations_update BEFORE UPDATE ON public.confirmations FOR EACH ROW EXECUTE FUNCTION public.guard_confirmations();
CREATE TRIGGER guard_designs_delete BEFORE DELETE ON public.designs FOR EACH ROW EXECUTE FUNCTION public.guard_designs_delete();
CREATE TRIGGER guard_designs_truncate BEFORE TRUNCATE ON public.designs FOR EACH STATEMENT EXECUTE FUNCTION public.guard_designs_truncate();
CREATE TRIGGER guard_designs_update BEFORE UPDATE ON public.designs FOR EACH ROW EXECUTE FUNCTION public.guard_designs_update();
CREATE TRIGGER guard_expectations_delete BEFORE DELETE ON public.expectations FOR EACH ROW EXECUTE FUNCTION public.guard_expectations();
CREATE TRIGGER guard_expectations_truncate BEFORE TRUNCATE ON public.expectations FOR EACH STATEMENT EXECUTE FUNCTION public.guard_expectations();
CREATE TRIGGER guard_expectations_update BEFORE UPDATE ON public.expectations FOR EACH ROW EXECUTE FUNCTION public.guard_expectations();
CREATE TRIGGER guard_final_test_files_delete BEFORE DELETE ON public.final_test_files FOR EACH ROW EXECUTE FUNCTION public.guard_final_test_files();
CREATE TRIGGER guard_final_test_files_truncate BEFORE TRUNCATE ON public.final_test_files FOR EACH STATEMENT EXECUTE FUNCTION public.guard_final_test_files();
CREATE TRIGGER guard_final_test_files_update BEFORE UPDATE ON public.final_test_files FOR EACH ROW EXECUTE FUNCTION public.guard_final_test_files();
CREATE TRIGGER guard_final_tests_delete BEFORE DELETE ON public.final_tests FOR EACH ROW EXECUTE FUNCTION public.guard_final_tests();
CREATE TRIGGER guard_final_tests_truncate BEFORE TRUNCATE ON public.final_tests FOR EACH STATEMENT EXECUTE FUNCTION public.guard_final_tests();
CREATE TRIGGER guard_final_tests_update BEFORE UPDATE ON public.final_tests FOR EACH ROW EXECUTE FUNCTION public.guard_final_tests();
CREATE TRIGGER guard_import_files_delete BEFORE DELETE ON public.import_files FOR EACH ROW EXECUTE FUNCTION public.guard_import_files_delete();
CREATE TRIGGER guard_import_files_truncate BEFORE TRUNCATE ON public.import_files FOR EACH STATEMENT EXECUTE FUNCTION public.guard_import_files_truncate();
CREATE TRIGGER guard_import_files_update BEFORE UPDATE ON public.import_files FOR EACH ROW EXECUTE FUNCTION public.guard_import_files_update();
CREATE TRIGGER guard_imports_delete BEFORE DELETE ON public.imports FOR EACH ROW EXECUTE FUNCTION public.guard_imports_delete();
CREATE TRIGGER guard_imports_truncate BEFORE TRUNCATE ON public.imports FOR EACH STATEMENT EXECUTE FUNCTION public.guard_imports_truncate();
CREATE TRIGGER guard_imports_update BEFORE UPDATE ON public.imports FOR EACH ROW EXECUTE FUNCTION public.guard_imports_update();
CREATE TRIGGER guard_kept_units_delete BEFORE DELETE ON public.kept_units FOR EACH ROW EXECUTE FUNCTION public.guard_kept_units();
CREATE TRIGGER guard_kept_units_truncate BEFORE TRUNCATE ON public.kept_units FOR EACH STATEMENT EXECUTE FUNCTION public.guard_kept_units();
CREATE TRIGGER guard_kept_units_update BEFORE UPDATE ON public.kept_units FOR EACH ROW EXECUTE FUNCTION public.guard_kept_units();
CREATE TRIGGER guard_layouts_delete BEFORE DELETE ON public.layouts FOR EACH ROW EXECUTE FUNCTION public.guard_layouts_delete();
CREATE TRIGGER guard_layouts_truncate BEFORE TRUNCATE ON public.layouts FOR EACH STATEMENT EXECUTE FUNCTION public.guard_layouts_truncate();
CREATE TRIGGER guard_layouts_update BEFORE UPDATE ON public.layouts FOR EACH ROW EXECUTE FUNCTION public.guard_layouts_update();
CREATE TRIGGER guard_lenses_delete BEFORE DELETE ON public.lenses FOR EACH ROW EXECUTE FUNCTION public.guard_lenses_delete();
CREATE TRIGGER guard_lenses_truncate BEFORE TRUNCATE ON public.lenses FOR EACH STATEMENT EXECUTE FUNCTION public.guard_lenses_truncate();
CREATE TRIGGER guard_lenses_update BEFORE UPDATE ON public.lenses FOR EACH ROW EXECUTE FUNCTION public.guard_lenses_update();
CREATE TRIGGER guard_log_delete BEFORE DELETE ON public.log FOR EACH ROW EXECUTE FUNCTION public.guard_log_delete();
CREATE TRIGGER guard_log_subjects_delete BEFORE DELETE ON public.log_subjects FOR EACH ROW EXECUTE FUNCTION public.guard_log_subjects_delete();
CREATE TRIGGER guard_log_subjects_truncate BEFORE TRUNCATE ON public.log_subjects FOR EACH STATEMENT EXECUTE FUNCTION public.guard_log_subjects_truncate();
CREATE TRIGGER guard_log_subjects_update BEFORE UPDATE ON public.log_subjects FOR EACH ROW EXECUTE FUNCTION public.guard_log_subjects_update();
CREATE TRIGGER guard_log_truncate BEFORE TRUNCATE ON public.log FOR EACH STATEMENT EXECUTE FUNCTION public.guard_log_truncate();
CREATE TRIGGER guard_log_update BEFORE UPDATE ON public.log FOR EACH ROW EXECUTE FUNCTION public.guard_log_update();
CREATE TRIGGER guard_measurements_delete BEFORE DELETE ON public.measurements FOR EACH ROW EXECUTE FUNCTION public.guard_measurements_delete();
CREATE TRIGGER guard_measurements_truncate BEFORE TRUNCATE ON public.measurements FOR EACH STATEMENT EXECUTE FUNCTION public.guard_measurements_truncate();
CREATE TRIGGER guard_measurements_update BEFORE UPDATE ON public.measurements FOR EACH ROW EXECUTE FUNCTION public.guard_measurements_update();
CREATE TRIGGER guard_members_delete BEFORE DELETE ON public.members FOR EACH ROW EXECUTE FUNCTION public.guard_members_delete();
CREATE TRIGGER guard_members_enter BEFORE INSERT ON public.members FOR EACH ROW EXECUTE FUNCTION public.guard_members_enter();
CREATE TRIGGER guard_members_release BEFORE UPDATE ON public.members FOR EACH ROW EXECUTE FUNCTION public.guard_members_release();
CREATE TRIGGER guard_members_truncate BEFORE TRUNCATE ON public.members FOR EACH STATEMENT EXECUTE FUNCTION public.guard_members_truncate();
CREATE TRIGGER guard_members_update BEFORE UPDATE ON public.members FOR EACH ROW EXECUTE FUNCTION public.guard_members_update();
CREATE TRIGGER guard_pins_delete BEFORE DELETE ON public.pins FOR EACH ROW EXECUTE FUNCTION public.guard_pins();
CREATE TRIGGER guard_pins_truncate BEFORE TRUNCATE ON public.pins FOR EACH STATEMENT EXECUTE FUNCTION public.guard_pins();
CREATE TRIGGER guard_pins_update BEFORE UPDATE ON public.pins FOR EACH ROW EXECUTE FUNCTION public.guard_pins();
CREATE TRIGGER guard_positions_delete BEFORE DELETE ON public.positions FOR EACH ROW EXECUTE FUNCTION public.guard_positions_delete();
CREATE TRIGGER guard_positions_truncate BEFORE TRUNCATE ON public.positions FOR EACH STATEMENT EXECUTE FUNCTION public.guard_positions_truncate();
CREATE TRIGGER guard_positions_update BEFORE UPDATE ON public.positions FOR EACH ROW EXECUTE FUNCTION public.guard_positions_update();
CREATE TRIGGER guard_retractions_delete BEFORE DELETE ON public.retractions FOR EACH ROW EXECUTE FUNCTION public.guard_retractions_delete();
CREATE TRIGGER guard_retractions_truncate BEFORE TRUNCATE ON public.retractions FOR EACH STATEMENT EXECUTE FUNCTION public.guard_retractions_truncate();
CREATE TRIGGER guard_retractions_update BEFORE UPDATE ON public.retractions FOR EACH ROW EXECUTE FUNCTION public.guard_retractions_update();
CREATE TRIGGER guard_run_criteria_delete BEFORE DELETE ON public.run_criteria FOR EACH ROW EXECUTE FUNCTION public.guard_run_criteria();
CREATE TRIGGER guard_run_criteria_truncate BEFORE TRUNCATE ON public.run_criteria FOR EACH STATEMENT EXECUTE FUNCTION public.guard_run_criteria();
CREATE TRIGGER guard_run_criteria_update BEFORE UPDATE ON public.run_criteria FOR EACH ROW EXECUTE FUNCTION public.guard_run_criteria();
CREATE TRIGGER guard_runs_delete BEFORE DELETE ON public.runs FOR EACH ROW EXECUTE FUNCTION public.guard_runs_delete();
CREATE TRIGGER guard_runs_truncate BEFORE TRUNCATE ON public.runs FOR EACH STATEMENT EXECUTE FUNCTION public.guard_runs_truncate();
CREATE TRIGGER guard_runs_update BEFORE UPDATE ON public.runs FOR EACH ROW EXECUTE FUNCTION public.guard_runs_update();
CREATE TRIGGER guard_sensitivity_files_delete BEFORE DELETE ON public.sensitivity_files FOR EACH ROW EXECUTE FUNCTION public.guard_sensitivity_files();
CREATE TRIGGER guard_sensitivity_files_truncate BEFORE TRUNCATE ON public.sensitivity_files FOR EACH STATEMENT EXECUTE FUNCTION public.guard_sensitivity_files();
CREATE TRIGGER guard_sensitivity_files_update BEFORE UPDATE ON public.sensitivity_files FOR EACH ROW EXECUTE FUNCTION public.guard_sensitivity_files();
CREATE TRIGGER guard_withdrawals_delete BEFORE DELETE ON public.withdrawals FOR EACH ROW EXECUTE FUNCTION public.guard_withdrawals();
CREATE TRIGGER guard_withdrawals_truncate BEFORE TRUNCATE ON public.withdrawals FOR EACH STATEMENT EXECUTE FUNCTION public.guard_withdrawals();
CREATE TRIGGER guard_withdrawals_update BEFORE UPDATE ON public.withdrawals FOR EACH ROW EXECUTE FUNCTION public.guard_withdrawals();
ALTER TABLE ONLY public.assemblies
    ADD CONSTRAINT fk_assemblies_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.components
    ADD CONSTRAINT fk_components_layout_id FOREIGN KEY (layout_id) REFERENCES public.layouts(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.composition_details
    ADD CONSTRAINT fk_composition_details_assembly_id FOREIGN KEY (assembly_id, revision) REFERENCES public.compositions(assembly_id, revision) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.compositions
    ADD CONSTRAINT fk_compositions_assembly_id FOREIGN KEY (assembly_id) REFERENCES public.assemblies(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.compositions
    ADD CONSTRAINT fk_compositions_entry_id FOREIGN KEY (entry_id) REFERENCES public.log(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.confirmations
    ADD CONSTRAINT fk_confirmations_confirmed_id FOREIGN KEY (confirmed_id) REFERENCES public.measurements(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.confirmations
    ADD CONSTRAINT fk_confirmations_measurement_id FOREIGN KEY (measurement_id) REFERENCES public.measurements(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.designs
    ADD CONSTRAINT fk_designs_entry_id FOREIGN KEY (entry_id) REFERENCES public.log(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.expectations
    ADD CONSTRAINT fk_expectations_assembly_id FOREIGN KEY (assembly_id, revision) REFERENCES public.compositions(assembly_id, revision) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.expectations
    ADD CONSTRAINT fk_expectations_entry_id FOREIGN KEY (entry_id) REFERENCES public.log(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.expectations
    ADD CONSTRAINT fk_expectations_test_id FOREIGN KEY (test_id) REFERENCES public.final_tests(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.final_test_files
    ADD CONSTRAINT fk_final_test_files_entry_id FOREIGN KEY (entry_id) REFERENCES public.log(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.final_tests
    ADD CONSTRAINT fk_final_tests_assembly_id FOREIGN KEY (assembly_id, revision) REFERENCES public.compositions(assembly_id, revision) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.final_tests
    ADD CONSTRAINT fk_final_tests_entry_id FOREIGN KEY (entry_id) REFERENCES public.log(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.import_files
    ADD CONSTRAINT fk_import_files_import_id FOREIGN KEY (import_id) REFERENCES public.imports(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.imports
    ADD CONSTRAINT fk_imports_entry_id FOREIGN KEY (entry_id) REFERENCES public.log(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.kept_units
    ADD CONSTRAINT fk_kept_units_entry_id FOREIGN KEY (entry_id) REFERENCES public.log(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.lenses
    ADD CONSTRAINT fk_lenses_measurement_id FOREIGN KEY (measurement_id) REFERENCES public.measurements(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.lenses
    ADD CONSTRAINT fk_lenses_position_id FOREIGN KEY (position_id) REFERENCES public.positions(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.log_subjects
    ADD CONSTRAINT fk_log_subjects_entry_id FOREIGN KEY (entry_id) REFERENCES public.log(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.measurements
    ADD CONSTRAINT fk_measurements_file_id FOREIGN KEY (file_id) REFERENCES public.import_files(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.measurements
    ADD CONSTRAINT fk_measurements_layout_id FOREIGN KEY (layout_id) REFERENCES public.layouts(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.measurements
    ADD CONSTRAINT fk_measurements_lens_id FOREIGN KEY (lens_id) REFERENCES public.lenses(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.members
    ADD CONSTRAINT fk_members_assembly_id FOREIGN KEY (assembly_id, revision) REFERENCES public.compositions(assembly_id, revision) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.members
    ADD CONSTRAINT fk_members_lens_id FOREIGN KEY (lens_id) REFERENCES public.lenses(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.members
    ADD CONSTRAINT fk_members_measurement_id FOREIGN KEY (measurement_id) REFERENCES public.measurements(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.pins
    ADD CONSTRAINT fk_pins_assembly_id FOREIGN KEY (assembly_id, revision, ordinal) REFERENCES public.members(assembly_id, revision, ordinal) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.pins
    ADD CONSTRAINT fk_pins_measurement_id FOREIGN KEY (measurement_id) REFERENCES public.measurements(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.positions
    ADD CONSTRAINT fk_positions_layout_id FOREIGN KEY (layout_id) REFERENCES public.layouts(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.retractions
    ADD CONSTRAINT fk_retractions_entry_id FOREIGN KEY (entry_id) REFERENCES public.log(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.retractions
    ADD CONSTRAINT fk_retractions_import_id FOREIGN KEY (import_id) REFERENCES public.imports(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.run_criteria
    ADD CONSTRAINT fk_run_criteria_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT fk_runs_design_id FOREIGN KEY (design_id) REFERENCES public.designs(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT fk_runs_entry_id FOREIGN KEY (entry_id) REFERENCES public.log(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.sensitivity_files
    ADD CONSTRAINT fk_sensitivity_files_design_id FOREIGN KEY (design_id) REFERENCES public.designs(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.withdrawals
    ADD CONSTRAINT fk_withdrawals_entry_id FOREIGN KEY (entry_id) REFERENCES public.log(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.withdrawals
    ADD CONSTRAINT fk_withdrawals_test_id FOREIGN KEY (test_id) REFERENCES public.final_tests(id) DEFERRABLE INITIALLY DEFERRED;
