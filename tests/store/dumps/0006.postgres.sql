--
-- PostgreSQL database dump
--


-- Dumped from database version 15.20 (Debian 15.20-0+deb12u1)
-- Dumped by pg_dump version 15.20 (Debian 15.20-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: refuse(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.refuse() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE 'The audit trail is append-only'; END $$;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: alembic_version; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);


--
-- Name: answers; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.answers (
    user_id integer NOT NULL,
    key text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    request_digest text NOT NULL,
    body json
);


--
-- Name: calibrations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.calibrations (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    plant_id integer NOT NULL,
    plant_version integer NOT NULL,
    mix text NOT NULL,
    inputs json NOT NULL,
    report json NOT NULL,
    created_by text NOT NULL,
    adopted_by text,
    adopted_at timestamp with time zone
);


--
-- Name: calibrations_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.calibrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: calibrations_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.calibrations_id_seq OWNED BY public.calibrations.id;


--
-- Name: casts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.casts (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    plant_id integer NOT NULL,
    plan_id integer NOT NULL,
    name text NOT NULL,
    state text NOT NULL,
    planned json NOT NULL,
    stressed_at timestamp with time zone,
    cast_at timestamp with time zone,
    released_at timestamp with time zone,
    number integer DEFAULT 0 NOT NULL,
    revision integer DEFAULT 1 NOT NULL,
    ticket_digest text,
    plant_version integer DEFAULT 1 NOT NULL,
    released_version integer
);


--
-- Name: casts_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.casts_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: casts_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.casts_id_seq OWNED BY public.casts.id;


--
-- Name: checks; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.checks (
    key text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    arrays bytea NOT NULL
);


--
-- Name: events; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.events (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    actor text NOT NULL,
    action text NOT NULL,
    subject text NOT NULL,
    details json NOT NULL
);


--
-- Name: events_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.events_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: events_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.events_id_seq OWNED BY public.events.id;


--
-- Name: jobs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.jobs (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    kind text NOT NULL,
    state text NOT NULL,
    parent_id integer,
    created_by text NOT NULL,
    payload json NOT NULL,
    attempt integer NOT NULL,
    failures integer NOT NULL,
    lease_until double precision,
    published_at double precision,
    hurry boolean NOT NULL,
    progress json,
    error text,
    result json
);


--
-- Name: jobs_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.jobs_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: jobs_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.jobs_id_seq OWNED BY public.jobs.id;


--
-- Name: layouts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.layouts (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    plant_id integer NOT NULL,
    project text NOT NULL,
    mark text NOT NULL,
    fingerprint text NOT NULL,
    scope json NOT NULL,
    findings json NOT NULL,
    state text NOT NULL,
    every_force boolean NOT NULL,
    reason text,
    decided_by text,
    decided_at timestamp with time zone,
    waived json,
    void_reason text,
    standing_id integer,
    was_rejected boolean DEFAULT false NOT NULL
);


--
-- Name: layouts_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.layouts_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: layouts_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.layouts_id_seq OWNED BY public.layouts.id;


--
-- Name: order_lines; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.order_lines (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    plant_id integer NOT NULL,
    project text NOT NULL,
    mark text NOT NULL,
    revision integer NOT NULL,
    current boolean NOT NULL,
    stated json NOT NULL,
    created_by text NOT NULL,
    finished boolean DEFAULT false NOT NULL,
    referral json
);


--
-- Name: order_lines_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.order_lines_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: order_lines_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.order_lines_id_seq OWNED BY public.order_lines.id;


--
-- Name: pieces; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.pieces (
    cast_id integer NOT NULL,
    number integer NOT NULL,
    project text NOT NULL,
    mark text NOT NULL,
    section text NOT NULL,
    length_mm integer NOT NULL,
    width_mm integer NOT NULL,
    rejection text,
    failure text
);


--
-- Name: plan_layouts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.plan_layouts (
    plan_id integer NOT NULL,
    layout_id integer NOT NULL,
    quantity integer NOT NULL,
    strand_saving double precision NOT NULL,
    loss json
);


--
-- Name: plans; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.plans (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    plant_id integer NOT NULL,
    plant_version integer NOT NULL,
    job_id integer NOT NULL,
    replaces_id integer,
    start date NOT NULL,
    time_limit_s double precision NOT NULL,
    inputs json NOT NULL,
    engine text,
    stage text,
    cost double precision,
    saving double precision,
    result json
);


--
-- Name: plans_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.plans_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: plans_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.plans_id_seq OWNED BY public.plans.id;


--
-- Name: plant_proposals; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.plant_proposals (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    plant_id integer NOT NULL,
    text text NOT NULL,
    created_by text NOT NULL,
    renamed_beds json,
    state text NOT NULL,
    decided_by text,
    reason text
);


--
-- Name: plant_proposals_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.plant_proposals_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: plant_proposals_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.plant_proposals_id_seq OWNED BY public.plant_proposals.id;


--
-- Name: plant_versions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.plant_versions (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    plant_id integer NOT NULL,
    version integer NOT NULL,
    text text NOT NULL,
    created_by text NOT NULL,
    renamed_beds json
);


--
-- Name: plant_versions_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.plant_versions_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: plant_versions_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.plant_versions_id_seq OWNED BY public.plant_versions.id;


--
-- Name: plants; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.plants (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    name text NOT NULL,
    version integer NOT NULL,
    engine text,
    unseen json,
    from_template boolean DEFAULT false NOT NULL,
    design_unapproved boolean DEFAULT false NOT NULL
);


--
-- Name: plants_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.plants_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: plants_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.plants_id_seq OWNED BY public.plants.id;


--
-- Name: quotes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.quotes (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    plant_id integer NOT NULL,
    job_id integer,
    customer text NOT NULL,
    project text NOT NULL,
    created_by text NOT NULL,
    pieces integer NOT NULL,
    currency text NOT NULL,
    price double precision,
    lines json NOT NULL,
    enquiry json NOT NULL,
    result json
);


--
-- Name: quotes_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.quotes_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: quotes_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.quotes_id_seq OWNED BY public.quotes.id;


--
-- Name: readings; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.readings (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    cast_id integer NOT NULL,
    readings json NOT NULL,
    created_by text NOT NULL,
    withdrawn_at timestamp with time zone
);


--
-- Name: readings_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.readings_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: readings_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.readings_id_seq OWNED BY public.readings.id;


--
-- Name: serials; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.serials (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    plant_id integer NOT NULL,
    project text NOT NULL,
    mark text NOT NULL,
    delivery text NOT NULL,
    due date,
    stage text NOT NULL,
    cast_id integer,
    place integer,
    held boolean NOT NULL,
    findings json,
    accepted json,
    delivered_at timestamp with time zone,
    delivery_note text
);


--
-- Name: serials_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.serials_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: serials_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.serials_id_seq OWNED BY public.serials.id;


--
-- Name: sign_ins; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sign_ins (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    name text NOT NULL,
    address text NOT NULL
);


--
-- Name: sign_ins_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.sign_ins_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: sign_ins_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.sign_ins_id_seq OWNED BY public.sign_ins.id;


--
-- Name: standing_approvals; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.standing_approvals (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    plant_id integer NOT NULL,
    number integer NOT NULL,
    version integer NOT NULL,
    rule json NOT NULL,
    basis json NOT NULL,
    reason text,
    signed_by text NOT NULL,
    state text NOT NULL,
    ended_by text,
    ended_at timestamp with time zone,
    ended_reason text
);


--
-- Name: standing_approvals_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.standing_approvals_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: standing_approvals_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.standing_approvals_id_seq OWNED BY public.standing_approvals.id;


--
-- Name: tokens; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.tokens (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    user_id integer NOT NULL,
    digest text NOT NULL,
    label text NOT NULL,
    expires_at timestamp with time zone,
    revoked_at timestamp with time zone
);


--
-- Name: tokens_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.tokens_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: tokens_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.tokens_id_seq OWNED BY public.tokens.id;


--
-- Name: users; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.users (
    id integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    password_hash text NOT NULL,
    active boolean NOT NULL
);


--
-- Name: users_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.users_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: users_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.users_id_seq OWNED BY public.users.id;


--
-- Name: calibrations id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.calibrations ALTER COLUMN id SET DEFAULT nextval('public.calibrations_id_seq'::regclass);


--
-- Name: casts id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.casts ALTER COLUMN id SET DEFAULT nextval('public.casts_id_seq'::regclass);


--
-- Name: events id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.events ALTER COLUMN id SET DEFAULT nextval('public.events_id_seq'::regclass);


--
-- Name: jobs id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.jobs ALTER COLUMN id SET DEFAULT nextval('public.jobs_id_seq'::regclass);


--
-- Name: layouts id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.layouts ALTER COLUMN id SET DEFAULT nextval('public.layouts_id_seq'::regclass);


--
-- Name: order_lines id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.order_lines ALTER COLUMN id SET DEFAULT nextval('public.order_lines_id_seq'::regclass);


--
-- Name: plans id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans ALTER COLUMN id SET DEFAULT nextval('public.plans_id_seq'::regclass);


--
-- Name: plant_proposals id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plant_proposals ALTER COLUMN id SET DEFAULT nextval('public.plant_proposals_id_seq'::regclass);


--
-- Name: plant_versions id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plant_versions ALTER COLUMN id SET DEFAULT nextval('public.plant_versions_id_seq'::regclass);


--
-- Name: plants id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plants ALTER COLUMN id SET DEFAULT nextval('public.plants_id_seq'::regclass);


--
-- Name: quotes id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.quotes ALTER COLUMN id SET DEFAULT nextval('public.quotes_id_seq'::regclass);


--
-- Name: readings id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.readings ALTER COLUMN id SET DEFAULT nextval('public.readings_id_seq'::regclass);


--
-- Name: serials id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.serials ALTER COLUMN id SET DEFAULT nextval('public.serials_id_seq'::regclass);


--
-- Name: sign_ins id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sign_ins ALTER COLUMN id SET DEFAULT nextval('public.sign_ins_id_seq'::regclass);


--
-- Name: standing_approvals id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.standing_approvals ALTER COLUMN id SET DEFAULT nextval('public.standing_approvals_id_seq'::regclass);


--
-- Name: tokens id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens ALTER COLUMN id SET DEFAULT nextval('public.tokens_id_seq'::regclass);


--
-- Name: users id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users ALTER COLUMN id SET DEFAULT nextval('public.users_id_seq'::regclass);


--
-- Data for Name: alembic_version; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.alembic_version VALUES ('0006');


--
-- Data for Name: answers; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.answers VALUES (1, 'first', '2026-12-21 12:00:00.000119+00', 'a552f8c3b55df10db4bf348523eba27093d488001459807edaa11ff4f8146335', '{"id": 1, "created_at": "2026-12-21T12:00:00.000120Z", "name": "Four-bed yard", "version": 1, "design_unapproved": false}');


--
-- Data for Name: calibrations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.calibrations VALUES (1, '2026-12-21 12:00:00.000142+00', 1, 1, 'C50', '{"panel": "# The 7.65 m panel of Gamage (2021), Annexure A: design values and assumed losses.\ncode = \"BS8110\"\n\n[strands.S12_9]\ndiameter_mm = 12.9\narea_mm2 = 100\nfpu_mpa = 1860\nmodulus_gpa = 200\nrelaxation_1000h_pct = 2.5\n\n[mixes.C50]\ncube_strength_mpa = 50\nunit_weight_kn_m3 = 24\n\n[mixes.C30]\ncube_strength_mpa = 30\nunit_weight_kn_m3 = 24\n\n[sections.P125]\nshape = \"solid\"\nwidth_mm = 1200\ndepth_mm = 125\nmix = \"C50\"\nstrand = \"S12_9\"\ncover_mm = 25\nstrand_counts = [4, 5, 6, 7, 8, 9, 10]\n\n# Without this table the code''s own loss method is used.\n[losses]\nmethod = \"lump\"\nto_transfer_pct = 10      # of the jacking force, up to and including release\nafter_transfer_pct = 20   # of the force just after release\n\n[panel]\nmark = \"T1\"\nsection = \"P125\"\nlength_mm = 7650\nbearing_mm = 0            # span = length - bearing\nservice_class = 2\ntopping_mm = 75\ntopping_mix = \"C30\"\ntopping_finish = \"uniform\"   # follows the soffit; the default, \"level\", is flat on top\npropped = false\nconstruction_kn_m2 = 0\nsuperimposed_dead_kn_m2 = 2.2\nimposed_kn_m2 = 1.5\nstrands = 6\njacking_force_kn = 130.2  # per strand\nrelease_strength_mpa = 35\nrelease_modulus_gpa = 27\nrequired_pe_kn = 561.7    # the designer''s own figure: one more check, never a substitute\n", "measurements": {"cylinders": [{"sample": "1", "age_days": 2.0, "at_release": true, "modulus_gpa": 19.8, "cylinder_strength_mpa": 30.57, "batch": null}, {"sample": "2", "age_days": 2.0, "at_release": true, "modulus_gpa": 21.2, "cylinder_strength_mpa": 32.98, "batch": null}, {"sample": "3", "age_days": 2.0, "at_release": true, "modulus_gpa": 22.6, "cylinder_strength_mpa": 27.61, "batch": null}, {"sample": "4", "age_days": 2.0, "at_release": true, "modulus_gpa": 19.2, "cylinder_strength_mpa": 33.21, "batch": null}, {"sample": "5", "age_days": 28.0, "at_release": false, "modulus_gpa": 28.3, "cylinder_strength_mpa": 50.74, "batch": null}, {"sample": "6", "age_days": 28.0, "at_release": false, "modulus_gpa": 29.4, "cylinder_strength_mpa": 42.24, "batch": null}, {"sample": "7", "age_days": 28.0, "at_release": false, "modulus_gpa": 29.7, "cylinder_strength_mpa": 48.8, "batch": null}], "cylinder_readings": [], "strand_readings": [], "strain": [{"strand": "1", "unstressed_microstrain": -777.0, "stressed_microstrain": 5382.0, "before_release_microstrain": 5347.0, "after_release_microstrain": 4865.0}, {"strand": "2", "unstressed_microstrain": -771.0, "stressed_microstrain": 5226.0, "before_release_microstrain": 4466.0, "after_release_microstrain": 4042.0}, {"strand": "3", "unstressed_microstrain": -706.0, "stressed_microstrain": 4776.0, "before_release_microstrain": 4361.0, "after_release_microstrain": 3957.0}, {"strand": "4", "unstressed_microstrain": -570.0, "stressed_microstrain": 5257.0, "before_release_microstrain": 4099.0, "after_release_microstrain": 3719.0}, {"strand": "5", "unstressed_microstrain": -738.0, "stressed_microstrain": 4968.0, "before_release_microstrain": 4899.0, "after_release_microstrain": 4443.0}, {"strand": "6", "unstressed_microstrain": -1117.0, "stressed_microstrain": 5045.0, "before_release_microstrain": 4995.0, "after_release_microstrain": 4503.0}], "elongation": [{"strand": "1", "force_kn": 133.0, "elongation_mm": 575.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}, {"strand": "2", "force_kn": 133.0, "elongation_mm": 575.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}, {"strand": "3", "force_kn": 133.0, "elongation_mm": 560.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}, {"strand": "4", "force_kn": 133.0, "elongation_mm": 565.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}, {"strand": "5", "force_kn": 133.0, "elongation_mm": 565.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}, {"strand": "6", "force_kn": 133.0, "elongation_mm": 560.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}], "levels": [{"stage": "before release", "edge": "A", "start_cm": 124.5, "middle_cm": 125.4, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "before release", "edge": "B", "start_cm": 124.2, "middle_cm": 125.4, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 6 cut", "edge": "A", "start_cm": 124.7, "middle_cm": 125.3, "end_cm": 125.5, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 6 cut", "edge": "B", "start_cm": 124.2, "middle_cm": 125.3, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 1 cut", "edge": "A", "start_cm": 124.6, "middle_cm": 125.2, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 1 cut", "edge": "B", "start_cm": 124.2, "middle_cm": 125.3, "end_cm": 125.9, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 5 cut", "edge": "A", "start_cm": 124.7, "middle_cm": 125.3, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 5 cut", "edge": "B", "start_cm": 124.4, "middle_cm": 125.3, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 2 cut", "edge": "A", "start_cm": 124.6, "middle_cm": 125.1, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 2 cut", "edge": "B", "start_cm": 124.4, "middle_cm": 125.3, "end_cm": 125.9, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 4 cut", "edge": "A", "start_cm": 124.7, "middle_cm": 125.1, "end_cm": 125.7, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 4 cut", "edge": "B", "start_cm": 124.4, "middle_cm": 125.1, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "released", "edge": "A", "start_cm": 124.7, "middle_cm": 124.9, "end_cm": 125.7, "age_hours": null, "supports_from_end_mm": null}, {"stage": "released", "edge": "B", "start_cm": 124.4, "middle_cm": 125.0, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "5 h after release", "edge": "A", "start_cm": 81.4, "middle_cm": 80.9, "end_cm": 83.0, "age_hours": null, "supports_from_end_mm": null}, {"stage": "5 h after release", "edge": "B", "start_cm": 80.5, "middle_cm": 80.8, "end_cm": 83.1, "age_hours": null, "supports_from_end_mm": null}], "maturity": [], "cambers": [], "warnings": []}}', '{"mix": "C50", "loss_before_release_pct": 7.038745648543854, "loss_at_release_pct": 8.031419350910285, "release_modulus_gpa": 20.7, "modulus_effect_pct": 30.434782608695656, "measured_camber_mm": {"before release": 0.0, "strand 6 cut": 0.75, "strand 1 cut": 2.0, "strand 5 cut": 2.0, "strand 2 cut": 3.0, "strand 4 cut": 3.75, "released": 5.25, "5 h after release": 14.75}, "edge_difference_mm": {"before release": 0.0, "strand 6 cut": -0.5, "strand 1 cut": 1.0, "strand 5 cut": 0.0, "strand 2 cut": 1.0, "strand 4 cut": -0.5, "released": 0.5, "5 h after release": 1.5}, "twist_mm": {"before release": 0.0, "strand 6 cut": -5.0, "strand 1 cut": -2.0, "strand 5 cut": 0.0, "strand 2 cut": 0.0, "strand 4 cut": -1.0, "released": -1.0, "5 h after release": -7.0}, "measured_extra_topping_m3": 0.04513499999999999, "comparison": [{"name": "Concrete modulus at release", "unit": "GPa", "design": 27.0, "measured": 20.7}, {"name": "Concrete modulus at 28 days", "unit": "GPa", "design": 30.0, "measured": 29.133333333333336}, {"name": "Cylinder strength at release, mean", "unit": "MPa", "design": null, "measured": 31.0925}, {"name": "Cylinder strength at 28 days, mean", "unit": "MPa", "design": null, "measured": 47.26}, {"name": "Elongation", "unit": "mm", "design": 682.0512820512821, "measured": 566.6666666666666}, {"name": "Loss up to and at release", "unit": "%", "design": 4.395725122815808, "measured": 14.50485381937563}, {"name": "Force after release", "unit": "kN", "design": 746.8605953405629, "measured": 682.2512665213825}, {"name": "Topping for a level floor", "unit": "m\u00b3", "design": 0.6885, "measured": 0.733635}], "waterfalls": [{"stage": "released", "predicted": 1.72579330444211, "predicted_range": [-1.5070252427246413, 4.958611851608861], "from_modulus": 0.06823343003364712, "from_force": -3.590320672599752, "unexplained": 7.046293938123995, "measured": 5.25}, {"stage": "5 h after release", "predicted": 4.685698577750248, "predicted_range": [0.4280095485460418, 8.943387606954454], "from_modulus": 0.9320056608903435, "from_force": -3.731452164908781, "unexplained": 12.86374792626819, "measured": 14.75}], "camber_error_before_mm": 2.77, "camber_error_after_mm": 1.88, "calibration": {"format_version": 1, "version": 1, "modulus_factor": 0.89701, "force_factor": 0.969, "strand_rise_mm": -1.356, "density_factor": 0.99598, "creep_factor": 1.0, "covariance": [[0.00373695538, 3.25207465e-05, -0.00411289041, -1.22176307e-05, 0.0], [3.25207465e-05, 0.00056842466, 0.00834388415, 2.47860956e-05, 0.0], [-0.00411289041, 0.00834388415, 1.54475113, -0.0031346911, 0.0], [-1.22176307e-05, 2.47860956e-05, -0.0031346911, 0.000250688179, 0.0], [0.0, 0.0, 0.0, 0.0, 0.026]], "piece_scatter_factor": 1.0216, "cambers": 1, "sources": ["modulus:09058fe9d6", "force:8fe06d11d7", "levels:c681ee9fe0"]}, "warnings": ["6 of 6 elongations are outside \u00b15%: they average 567 mm where the force predicts 682 mm (-17%). Check the jack, or give preload_kn if the mark was made after a preload.", "The strain gauges suggest 115 kN a strand at jacking, not 133 kN. Only their ratios are used.", "The measured losses end at release. Long-term losses are not changed by them.", "The supports at ''5 h after release'' were not recorded, so that camber is not used to calibrate."]}', 'engineer', 'engineer', '2026-12-21 12:00:00.000145+00');


--
-- Data for Name: casts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.casts VALUES (1, '2026-12-21 12:00:00.000166+00', 1, 1, 'C1', 'released', '{"id": "C1", "bed": "Bed 2", "section": "HC200", "strands": 4, "pattern": null, "jacking_force_kn": 121.086, "curing": "ambient", "heated_hours": 0.0, "heat_rise_c": 0.0, "release_strength_mpa": 25.0, "expected_strength_mpa": 30.0, "strength_basis": "cube", "strand_positions_mm": [39.0, 413.0, 787.0, 1161.0], "steps": {"prepare": {"start": "2027-01-06T15:06:00Z", "end": "2027-01-06T16:30:00Z"}, "cast": {"start": "2027-01-06T16:30:00Z", "end": "2027-01-06T18:00:00Z"}, "release": {"start": "2027-01-08T16:50:00Z", "end": "2027-01-08T18:00:00Z"}}, "pieces": [{"project": "P", "mark": "A", "offset_mm": 0, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 6010, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 12020, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 18030, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 24040, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 30050, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 36060, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 42070, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 48080, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 54090, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}], "bed_length_mm": 100000, "usable_length_mm": 98000, "at_bed": {"seating_allowance_kn": 1.09, "temperature_allowance_kn": 0.0, "jack_force_kn": 122.17, "gauge_bar": null, "preload_kn": 0.0, "elongation_mm": 673.7, "elongation_range_mm": [640.0, 707.4], "earliest_release": "2027-01-08T03:02:00Z", "latest_release": null, "cutting_order": [[1, 4], [2, 3]], "warnings": []}, "notes": [], "abreast": 1, "pinned": false, "begun": false, "machine": null}', '2026-12-20 14:00:00+00', '2026-12-20 16:00:00+00', '2026-12-21 12:00:00.000183+00', 1, 1, '84dad7cdfe9fd0ea57375063c4e2001384c6a0bfe43b046e007cc8561c848cca', 2, 2);


--
-- Data for Name: checks; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.checks VALUES ('c0533552ed17f8338da3968e37b980a68e0111137b7eb1f532a18350d139ce67', '2026-12-21 12:00:00.000159+00', '\x504b03042d0000000000000021003d1e9a7cffffffffffffffff0a0014007061737365732e6e707901001000c000000000000000c000000000000000934e554d5059010076007b276465736372273a20273c6938272c2027666f727472616e5f6f72646572273a2046616c73652c20277368617065273a2028342c20312c2032292c207d202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200a3f000000000000003f000000000000003f000000000000003f000000000000002000000000000000300000000000000000000000000000000000000000000000504b03042d000000000000002100cbeaeb17ffffffffffffffff09001400756e6465722e6e70790100100000020000000000000002000000000000934e554d5059010076007b276465736372273a20273c6634272c2027666f727472616e5f6f72646572273a2046616c73652c20277368617065273a2028322c20342c20312c20322c2036292c207d202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200a000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000504b03042d000000000000002100cbeaeb17ffffffffffffffff0d001400646576696174696f6e2e6e70790100100000020000000000000002000000000000934e554d5059010076007b276465736372273a20273c6634272c2027666f727472616e5f6f72646572273a2046616c73652c20277368617065273a2028322c20342c20312c20322c2036292c207d202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200a000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000504b03042d0000000000000021009604a674ffffffffffffffff090014006e616d65732e6e7079010010008e030000000000008e03000000000000934e554d5059010076007b276465736372273a20277c533233272c2027666f727472616e5f6f72646572273a2046616c73652c20277368617065273a202833342c292c207d202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200a6a61636b696e675f7374726573730000000000000000007472616e736665725f737472657373000000000000000072656c656173655f636f6d7072657373696f6e0000000072656c656173655f746f705f74656e73696f6e0000000072656c656173655f736f666669745f74656e73696f6e00746f7070696e675f636f6d7072657373696f6e00000000746f7070696e675f736f666669745f74656e73696f6e00736572766963655f636f6d7072657373696f6e00000000736572766963655f736f666669745f74656e73696f6e006c696674696e675f636f6d7072657373696f6e000000006c696674696e675f74656e73696f6e000000000000000073746f726167655f636f6d7072657373696f6e0000000073746f726167655f74656e73696f6e00000000000000007472616e73706f72745f636f6d7072657373696f6e00007472616e73706f72745f74656e73696f6e000000000000666c657875726500000000000000000000000000000000746f7070696e675f666c657875726500000000000000006c656173745f737472616e64000000000000000000000073686561725f756e637261636b6564000000000000000073686561725f6372757368696e6700000000000000000073686561725f637261636b656400000000000000000000746f7070696e675f73686561725f756e637261636b6564746f7070696e675f73686561725f6372757368696e6700746f7070696e675f73686561725f637261636b6564000063616d62657200000000000000000000000000000000006465666c656374696f6e000000000000000000000000006e61747572616c5f6672657175656e6379000000000000636f6e63726574655f677261646500000000000000000072656c656173655f737472656e67746800000000000000776f726b696e675f737472616e64730000000000000000736964655f636f76657200000000000000000000000000626f6e645f636f76657200000000000000000000000000737472616e645f73706163696e6700000000000000000062656172696e6700000000000000000000000000000000504b03042d000000000000002100a25fe4cbffffffffffffffff0d001400676f7665726e696e672e6e707901001000b000000000000000b000000000000000934e554d5059010076007b276465736372273a20277c7531272c2027666f727472616e5f6f72646572273a2046616c73652c20277368617065273a2028342c20312c20322c2036292c207d202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200a111111111111111111111111181818181818181818181818181818181818181818181818181818181818181818181818504b03042d000000000000002100c30b9800ffffffffffffffff0f0014007574696c69736174696f6e2e6e70790100100000020000000000000002000000000000934e554d5059010076007b276465736372273a20273c6638272c2027666f727472616e5f6f72646572273a2046616c73652c20277368617065273a2028342c20312c20322c2036292c207d202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200a98601568110ae93ffbfd1082d512e93fa418e479521be93f64d3e2a38b23e93f50920120842be93fe83fcbdd3e33e93f2253534d039de83f85f04e67c7a5e83f2f0b225f44aee83feec520897db6e83fdc843f0576bee83f733209c330c6e83fc59af6d916c0eb3fb289583dc904eb3f59e896354653ea3ffa9c65b190aae93f538d4a76d409e93f0af2ca325d70e83f970c8d9c1976ea3f2e4de4f328c2e93f058873b3a117e93f2e183f2e9075e83f5e57e31728dbe73f926414e7bb47e73f70184ad18c06f23ff6373e605d92f13f17dba0434224f13f4b76086c9dbbf03f13b8516bea57f03f1ae44dad71f1ef3f55f63d798e40f13f107af800cad0f03fe73a258fdf66f03fcd59f1b63602f03f31fc8d989f44ef3f8a6d0cec7c8dee3f0928e40990f3f53f0775a224656af53fdf7d89776ae8f43f88e250ede36cf43fa785b41634f7f33fed45dc6ed586f33febaa80f8910cf53f7917d18a8e88f43fa6eda34f770bf43ff4ebb5c49694f33fadacd2075523f33f1c16765331b7f23f504b01022d032d0000000000000021003d1e9a7cc0000000c00000000a00000000000000000000008001000000007061737365732e6e7079504b01022d032d000000000000002100cbeaeb1700020000000200000900000000000000000000008001fc000000756e6465722e6e7079504b01022d032d000000000000002100cbeaeb1700020000000200000d0000000000000000000000800137030000646576696174696f6e2e6e7079504b01022d032d0000000000000021009604a6748e0300008e0300000900000000000000000000008001760500006e616d65732e6e7079504b01022d032d000000000000002100a25fe4cbb0000000b00000000d000000000000000000000080013f090000676f7665726e696e672e6e7079504b01022d032d000000000000002100c30b980000020000000200000f000000000000000000000080012e0a00007574696c69736174696f6e2e6e7079504b05060000000006000600590100006f0c00000000');


--
-- Data for Name: events; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.events VALUES (1, '2026-12-21 12:00:00.000102+00', 'test', 'token issued', 'user 1', '{"token": 1, "label": "test"}');
INSERT INTO public.events VALUES (2, '2026-12-21 12:00:00.000105+00', 'test', 'token issued', 'user 2', '{"token": 2, "label": "test"}');
INSERT INTO public.events VALUES (3, '2026-12-21 12:00:00.000108+00', 'test', 'token issued', 'user 3', '{"token": 3, "label": "test"}');
INSERT INTO public.events VALUES (4, '2026-12-21 12:00:00.000111+00', 'test', 'token issued', 'user 4', '{"token": 4, "label": "test"}');
INSERT INTO public.events VALUES (5, '2026-12-21 12:00:00.000114+00', 'test', 'token issued', 'user 5', '{"token": 5, "label": "test"}');
INSERT INTO public.events VALUES (6, '2026-12-21 12:00:00.000116+00', 'test', 'user added', 'user 6', '{"name": "kept", "role": "manager"}');
INSERT INTO public.events VALUES (7, '2026-12-21 12:00:00.000121+00', 'manager', 'plant added', 'plant 1', '{"name": "Four-bed yard"}');
INSERT INTO public.events VALUES (8, '2026-12-21 12:00:00.000126+00', 'manager', 'orders revised', 'plant 1', '{"added": 1, "revised": 0, "withdrawn": 0}');
INSERT INTO public.events VALUES (9, '2026-12-21 12:00:00.000143+00', 'engineer', 'calibration proposed', 'calibration 1', '{"plant": 1, "mix": "C50"}');
INSERT INTO public.events VALUES (10, '2026-12-21 12:00:00.000146+00', 'engineer', 'calibration adopted', 'calibration 1', '{"mix": "C50", "version": 1}');
INSERT INTO public.events VALUES (11, '2026-12-21 12:00:00.000149+00', 'engineer', 'plant revised', 'plant 1', '{"version": 2}');
INSERT INTO public.events VALUES (12, '2026-12-21 12:00:00.000157+00', 'manager', 'plan requested', 'plan 1', '{"plant": 1, "approved_only": false, "replaces": null}');
INSERT INTO public.events VALUES (13, '2026-12-21 12:00:00.000162+00', '(service)', 'plan proposed', 'plan 1', '{"cost": 840.7, "engine": "0.1.0+e10bab374e2d"}');
INSERT INTO public.events VALUES (14, '2026-12-21 12:00:00.000164+00', 'engineer', 'layout approved', 'layout 1', '{"reason": null, "waived": [], "project": "P", "mark": "A", "strands": 4, "pattern": null, "strand_positions_mm": [39.0, 413.0, 787.0, 1161.0], "jacking_force_kn": 121.086, "release_strength_mpa": 25.0, "greatest_strength_mpa": 50.0, "heat_rise_c": [0.0, 30.0], "topping_age_days": [28.0, 118.0]}');
INSERT INTO public.events VALUES (15, '2026-12-21 12:00:00.000168+00', 'manager', 'plan released', 'plan 1', '{"casts": 1}');
INSERT INTO public.events VALUES (16, '2026-12-21 12:00:00.000171+00', 'manager', 'cast stressed', 'cast 1', '{"plan": 1, "name": "C1", "number": 1, "at": "2026-12-20T14:00:00+00:00"}');
INSERT INTO public.events VALUES (17, '2026-12-21 12:00:00.000175+00', 'manager', 'cast cast', 'cast 1', '{"plan": 1, "name": "C1", "number": 1, "at": "2026-12-20T16:00:00+00:00"}');
INSERT INTO public.events VALUES (18, '2026-12-21 12:00:00.00018+00', 'manager', 'readings recorded', 'cast 1', '{"warnings": [], "cubes": 1}');
INSERT INTO public.events VALUES (19, '2026-12-21 12:00:00.000185+00', 'manager', 'cast released', 'cast 1', '{"plan": 1, "name": "C1", "number": 1, "at": "2026-12-21T12:00:00.000183+00:00"}');
INSERT INTO public.events VALUES (20, '2026-12-21 12:00:00.000191+00', 'manager', 'piece rejected', 'cast 1', '{"number": 1, "project": "P", "mark": "A", "serial": "000001", "reason": "Cracked."}');
INSERT INTO public.events VALUES (21, '2026-12-21 12:00:00.000198+00', 'estimator', 'quote saved', 'quote 1', '{"plant": 1, "lines": 1}');


--
-- Data for Name: jobs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.jobs VALUES (2, '2026-12-21 12:00:00.000158+00', 'check', 'done', 1, 'manager', '{"plant_id": 1, "plant_version": 2, "grid": [[4, 5, 6, 7], [121.086], [0, 30.0], [25.0, 26, 27, 28, 29, 30], null], "orders": [{"superimposed_dead_kn_m2": 1.5, "imposed_kn_m2": 2.5, "construction_kn_m2": 0.75, "service_class": 2, "bearing_mm": 100.0, "support": "precast", "topping_mm": 0.0, "topping_mix": "C30", "topping_finish": "level", "topping_age_days": 28.0, "days_in_yard": 30.0, "days_on_site": 7.0, "dunnage_from_end_mm": 150.0, "lifting_from_end_mm": 150.0, "max_camber_mm": null, "min_frequency_hz": 3.0, "interface": "as_cast", "propped": false, "occupancy": "storage", "humidity_pct": null, "transverse_steel_mm2": null, "exposure": null, "fire_period_min": null, "finishes": null, "min_side_cover_mm": 20.0, "width_tolerance_mm": 5.0, "min_release_strength_mpa": 25.0, "standard_jacking_ratio": 0.7, "min_jacking_ratio": 0.7, "max_jacking_ratio": 0.7, "jacking_ratio_step": 0.025, "mark": "A", "section": "HC200", "length_mm": 6000, "width_mm": null, "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "unchecked_features": null, "line_dead_kn_m": 0.0, "line_imposed_kn_m": 0.0, "point_loads": [], "torsion_knm": 0.0, "topping_width_mm": null, "loaded_width_mm": null, "strands": 6, "pattern": null, "fixed_layout": false, "required_pe_kn": null, "project": "P", "quantity": 10, "due": "2027-01-08", "delivery": null, "earliest_cast": null, "priority": 1.0, "min_days_in_yard": 0}]}', 1, 0, 1797840407.877802, NULL, false, NULL, NULL, NULL);
INSERT INTO public.jobs VALUES (1, '2026-12-21 12:00:00.000155+00', 'plan', 'done', NULL, 'manager', '{}', 2, 0, 1797840408.009861, NULL, false, NULL, NULL, NULL);


--
-- Data for Name: layouts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.layouts VALUES (1, '2026-12-21 12:00:00.000161+00', 1, 'P', 'A', '588585fbbe7515d95e6b5bccacdd07bfda6d931493c3eb5f4fa68f68e912a952', '{"strands": 4, "pattern": null, "strand_positions_mm": [39.0, 413.0, 787.0, 1161.0], "jacking_force_kn": 121.086, "release_strength_mpa": 25.0, "greatest_strength_mpa": 50.0, "heat_rise_c": [0.0, 30.0], "topping_age_days": [28.0, 118.0]}', '{"section": "HC200", "drawn_strands": 6, "drawn_pattern": null, "strength_basis": "cube", "governing": "least_strand", "utilisation": 0.8017734517474743, "failures": {}}', 'approved', false, NULL, 'engineer', '2026-12-21 12:00:00.000163+00', NULL, NULL, NULL, false);


--
-- Data for Name: order_lines; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.order_lines VALUES (1, '2026-12-21 12:00:00.000127+00', 1, 'P', 'A', 1, true, '{"project": "P", "mark": "A", "section": "HC200", "length_mm": "6000", "quantity": "10", "due": "2027-01-08", "superimposed_dead_kn_m2": "1.5", "imposed_kn_m2": "2.5", "strands": "6"}', 'manager', false, NULL);


--
-- Data for Name: pieces; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.pieces VALUES (1, 2, 'P', 'A', 'HC200', 6000, 1200, NULL, NULL);
INSERT INTO public.pieces VALUES (1, 3, 'P', 'A', 'HC200', 6000, 1200, NULL, NULL);
INSERT INTO public.pieces VALUES (1, 4, 'P', 'A', 'HC200', 6000, 1200, NULL, NULL);
INSERT INTO public.pieces VALUES (1, 5, 'P', 'A', 'HC200', 6000, 1200, NULL, NULL);
INSERT INTO public.pieces VALUES (1, 6, 'P', 'A', 'HC200', 6000, 1200, NULL, NULL);
INSERT INTO public.pieces VALUES (1, 7, 'P', 'A', 'HC200', 6000, 1200, NULL, NULL);
INSERT INTO public.pieces VALUES (1, 8, 'P', 'A', 'HC200', 6000, 1200, NULL, NULL);
INSERT INTO public.pieces VALUES (1, 9, 'P', 'A', 'HC200', 6000, 1200, NULL, NULL);
INSERT INTO public.pieces VALUES (1, 10, 'P', 'A', 'HC200', 6000, 1200, NULL, NULL);
INSERT INTO public.pieces VALUES (1, 1, 'P', 'A', 'HC200', 6000, 1200, 'Cracked.', NULL);


--
-- Data for Name: plan_layouts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.plan_layouts VALUES (1, 1, 10, 105.6, NULL);


--
-- Data for Name: plans; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.plans VALUES (1, '2026-12-21 12:00:00.000156+00', 1, 2, 1, NULL, '2027-01-04', 0.01, '{"book": {"orders": [{"superimposed_dead_kn_m2": 1.5, "imposed_kn_m2": 2.5, "construction_kn_m2": 0.75, "service_class": 2, "bearing_mm": 100.0, "support": "precast", "topping_mm": 0.0, "topping_mix": "C30", "topping_finish": "level", "topping_age_days": 28.0, "days_in_yard": 0.0, "days_on_site": 7.0, "dunnage_from_end_mm": 150.0, "lifting_from_end_mm": 150.0, "max_camber_mm": null, "min_frequency_hz": 3.0, "interface": "as_cast", "propped": false, "occupancy": "storage", "humidity_pct": null, "transverse_steel_mm2": null, "exposure": null, "fire_period_min": null, "finishes": null, "min_side_cover_mm": 20.0, "width_tolerance_mm": 5.0, "min_release_strength_mpa": 25.0, "standard_jacking_ratio": 0.7, "min_jacking_ratio": 0.7, "max_jacking_ratio": 0.7, "jacking_ratio_step": 0.025, "mark": "A", "section": "HC200", "length_mm": 6000, "width_mm": null, "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "unchecked_features": null, "line_dead_kn_m": 0.0, "line_imposed_kn_m": 0.0, "point_loads": [], "torsion_knm": 0.0, "topping_width_mm": null, "loaded_width_mm": null, "strands": 6, "pattern": null, "fixed_layout": false, "required_pe_kn": null, "project": "P", "quantity": 10, "due": "2027-01-08", "delivery": null, "earliest_cast": null, "priority": 1.0, "min_days_in_yard": 0}], "warnings": []}, "terms": {"rulings": [], "approved_only": false, "booked": [], "previous": [], "now": null, "horizon_days": null, "repeatable": false}, "what_if": null}', '0.1.0+e10bab374e2d', 'released', 840.7, 203.28, '{"format_version": 1, "plant": "Four-bed yard", "currency": "EUR", "code": "BS8110", "units": "SI", "start": "2027-01-04", "now": null, "horizon_days": null, "status": "feasible", "lower_bound": 499.9, "gap": 0.4053764719876294, "cost": {"total": 840.7, "strand": 362.56, "labour": 447.33, "heating": 0.0, "waste": 30.81, "extra_topping": 0.0, "lateness": 0.0, "storage": 0.0, "approvals": 0.0, "extra_layouts": 0.0, "deferred": 0.0}, "strand_m": 412.0, "topping_m3": 0.0, "topping_range_m3": [0.0, 0.0], "casts": [{"id": "C1", "bed": "Bed 2", "section": "HC200", "strands": 4, "pattern": null, "jacking_force_kn": 121.086, "curing": "ambient", "heated_hours": 0.0, "heat_rise_c": 0.0, "release_strength_mpa": 25.0, "expected_strength_mpa": 30.0, "strength_basis": "cube", "strand_positions_mm": [39.0, 413.0, 787.0, 1161.0], "steps": {"prepare": {"start": "2027-01-06T15:06:00Z", "end": "2027-01-06T16:30:00Z"}, "cast": {"start": "2027-01-06T16:30:00Z", "end": "2027-01-06T18:00:00Z"}, "release": {"start": "2027-01-08T16:50:00Z", "end": "2027-01-08T18:00:00Z"}}, "pieces": [{"project": "P", "mark": "A", "offset_mm": 0, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 6010, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 12020, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 18030, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 24040, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 30050, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 36060, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 42070, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 48080, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 54090, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}], "bed_length_mm": 100000, "usable_length_mm": 98000, "at_bed": {"seating_allowance_kn": 1.09, "temperature_allowance_kn": 0.0, "jack_force_kn": 122.17, "gauge_bar": null, "preload_kn": 0.0, "elongation_mm": 673.7, "elongation_range_mm": [640.0, 707.4], "earliest_release": "2027-01-08T03:02:00Z", "latest_release": null, "cutting_order": [[1, 4], [2, 3]], "warnings": []}, "notes": [], "abreast": 1, "pinned": false, "begun": false, "machine": null}], "unplanned": [], "deferred": [], "changes": [], "late": [], "layouts": [{"project": "P", "mark": "A", "section": "HC200", "cast": "C1", "quantity": 10, "drawn_strands": 6, "drawn_pattern": null, "drawn_fails": null, "as_drawn_only": null, "baseline_strands": 6, "strands": 4, "pattern": null, "jacking_force_kn": 121.086, "release_strength_mpa": 25.0, "differs_from_drawing": true, "governing": "least_strand", "utilisation": 0.7875, "days_in_yard": 0, "days_in_yard_checked": 30.0, "camber_before_topping_mm": 10.0, "camber_range_mm": [8.1, 11.9], "waivers": []}], "camber_steps": [], "baseline": {"method": "one layout a cast", "cost": {"total": 1043.98, "strand": 543.84, "labour": 469.33, "heating": 0.0, "waste": 30.81, "extra_topping": 0.0, "lateness": 0.0, "storage": 0.0, "approvals": 0.0, "extra_layouts": 0.0, "deferred": 0.0}, "casts": 1, "strand_m": 618.0, "topping_m3": 0.0, "crew_hours": 4.267, "heated_hours": 0.0, "late_piece_days": 0}, "savings": {"total": 203.28, "total_pct": 19.47, "strand_cost": 181.28, "strand_m": 206.0, "topping_cost": 0.0, "topping_m3": 0.0, "topping_range_m3": [0.0, 0.0], "labour_cost": 22.0, "crew_hours": 0.2, "heating_cost": 0.0, "heated_hours": 0.0, "lateness_cost": 0.0, "late_piece_days": 0, "waste_cost": 0.0, "storage_cost": 0.0, "approvals_cost": 0.0, "extra_layouts_cost": 0.0, "deferred_cost": 0.0, "by_cause": {"fewer_strands": 203.28, "fuller_beds": 0.0, "flatter_floors": 0.0, "timing": 0.0, "engineering": 0.0}}, "candidates_checked": 48, "warnings": [], "not_checked": ["Cover for durability: no exposure is stated", "Cover for fire, and a beam''s size for fire: no fire_period_min is stated", "Deflection after finishes and partitions: no finishes are stated", "A slab that stands alone: each is taken to be joined to its neighbours", "Any opening, notch, cantilever or skew end that is not stated", "The sharing of load between units, and local effects under point loads", "Lifting inserts and clamps, and the stability of stacks", "Splitting in the transmission zone, and spalling unless it is among the checks", "Shear on flexible supports, restraint at the ends, punching, and torsion unless it is stated", "Vibration beyond the natural frequency, fatigue, impact and earthquake", "Fire resistance other than by cover and a beam''s size", "Ties, diaphragm action, joints, and the supports themselves"]}');


--
-- Data for Name: plant_proposals; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.plant_proposals VALUES (1, '2026-12-21 12:00:00.000194+00', 1, '# A four-bed flooring yard. Synthetic: dimensions, times and prices are typical, not a real plant''s.
name = "Four-bed yard"
code = "BS8110"
currency = "EUR"
timezone = "Europe/London"

[calendar]
work_days = ["mon", "tue", "wed", "thu", "fri"]
shifts = ["06:00-18:00"]
holidays = [2027-01-01]

[climate]
temperature_c = 15
relative_humidity_pct = 65

# How many steps of each kind can run at once.
[crews]
prepare = 1
cast = 1
release = 1

[cycle]
prepare_min = 60            # clean, oil, pull and stress ...
prepare_min_per_strand = 6
cast_min = 90
release_min = 30            # release, saw and lift ...
release_min_per_piece = 4

[prices]
crew_per_hour = 110
topping_per_m3 = 130
late_per_piece_day = 60
storage_per_m2_day = 0.03

[curing.ambient]

[curing.heated]
temperature_c = 45
delay_hours = 2         # at ambient, before the heat comes on
ramp_c_per_hour = 15
max_hours = 16          # with the heat on, ramp included
step_hours = 2
price_per_hour = 9

# Defaults for every order line that does not state its own.
[design]
service_class = 2
bearing_mm = 100
topping_mix = "C30"
topping_age_days = 28
construction_kn_m2 = 0.75       # on the wet topping
min_side_cover_mm = 20          # at a sawn edge
min_release_strength_mpa = 25
standard_jacking_ratio = 0.70   # what drawn layouts are stressed to
min_jacking_ratio = 0.70
max_jacking_ratio = 0.70
jacking_ratio_step = 0.025

[strands.S9_3]
diameter_mm = 9.3
area_mm2 = 52
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.52

[strands.S12_5]
diameter_mm = 12.5
area_mm2 = 93
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.88

[strands.S12_9]
diameter_mm = 12.9
area_mm2 = 100
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.94

[mixes.C50]
cube_strength_mpa = 50
unit_weight_kn_m3 = 24
price_per_m3 = 115
# [equivalent age at 20 °C in hours, characteristic cube strength in MPa]
strength_gain = [[0, 0], [12, 12], [24, 24], [36, 30]]

[mixes.C30]
cube_strength_mpa = 30
unit_weight_kn_m3 = 24

[sections.P125]
shape = "solid"
width_mm = 1200
depth_mm = 125
mix = "C50"
strand = "S12_9"
cover_mm = 25
strand_counts = [3, 4, 5, 6, 7, 8, 9, 10]

[sections.HC150]
shape = "hollow_core"
width_mm = 1200
depth_mm = 150
cores = { count = 8, diameter_mm = 100, spacing_mm = 140 }
mix = "C50"
strand = "S9_3"
cover_mm = 25
strand_positions_mm = [40, 180, 320, 460, 600, 740, 880, 1020, 1160]
strand_counts = [4, 5, 6, 7, 8, 9]

[sections.HC200]
shape = "hollow_core"
width_mm = 1200
depth_mm = 200
cores = { count = 6, diameter_mm = 150, spacing_mm = 187 }
mix = "C50"
strand = "S12_5"
cover_mm = 30
strand_positions_mm = [39, 226, 413, 600, 787, 974, 1161]
strand_counts = [4, 5, 6, 7]

[[beds]]
name = "Bed 1"
length_m = 100
end_waste_m = 2.0       # both ends together
strand_tail_m = 3.0     # cut off beyond the bed length, per strand
gap_mm = 150            # stop-end between two pieces
abutment_kn = 1500
sections = ["P125"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 2"
length_m = 100
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10             # saw cut
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 3"
length_m = 120
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 4"
length_m = 80
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 150
abutment_kn = 900
sections = ["P125", "HC150"]
curing = ["ambient"]
', 'manager', NULL, 'withdrawn', NULL, NULL);


--
-- Data for Name: plant_versions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.plant_versions VALUES (1, '2026-12-21 12:00:00.000122+00', 1, 1, '# A four-bed flooring yard. Synthetic: dimensions, times and prices are typical, not a real plant''s.
name = "Four-bed yard"
code = "BS8110"
currency = "EUR"
timezone = "Europe/London"

[calendar]
work_days = ["mon", "tue", "wed", "thu", "fri"]
shifts = ["06:00-18:00"]
holidays = [2027-01-01]

[climate]
temperature_c = 15
relative_humidity_pct = 65

# How many steps of each kind can run at once.
[crews]
prepare = 1
cast = 1
release = 1

[cycle]
prepare_min = 60            # clean, oil, pull and stress ...
prepare_min_per_strand = 6
cast_min = 90
release_min = 30            # release, saw and lift ...
release_min_per_piece = 4

[prices]
crew_per_hour = 110
topping_per_m3 = 130
late_per_piece_day = 60
storage_per_m2_day = 0.03

[curing.ambient]

[curing.heated]
temperature_c = 45
delay_hours = 2         # at ambient, before the heat comes on
ramp_c_per_hour = 15
max_hours = 16          # with the heat on, ramp included
step_hours = 2
price_per_hour = 9

# Defaults for every order line that does not state its own.
[design]
service_class = 2
bearing_mm = 100
topping_mix = "C30"
topping_age_days = 28
construction_kn_m2 = 0.75       # on the wet topping
min_side_cover_mm = 20          # at a sawn edge
min_release_strength_mpa = 25
standard_jacking_ratio = 0.70   # what drawn layouts are stressed to
min_jacking_ratio = 0.70
max_jacking_ratio = 0.70
jacking_ratio_step = 0.025

[strands.S9_3]
diameter_mm = 9.3
area_mm2 = 52
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.52

[strands.S12_5]
diameter_mm = 12.5
area_mm2 = 93
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.88

[strands.S12_9]
diameter_mm = 12.9
area_mm2 = 100
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.94

[mixes.C50]
cube_strength_mpa = 50
unit_weight_kn_m3 = 24
price_per_m3 = 115
# [equivalent age at 20 °C in hours, characteristic cube strength in MPa]
strength_gain = [[0, 0], [12, 12], [24, 24], [36, 30]]

[mixes.C30]
cube_strength_mpa = 30
unit_weight_kn_m3 = 24

[sections.P125]
shape = "solid"
width_mm = 1200
depth_mm = 125
mix = "C50"
strand = "S12_9"
cover_mm = 25
strand_counts = [3, 4, 5, 6, 7, 8, 9, 10]

[sections.HC150]
shape = "hollow_core"
width_mm = 1200
depth_mm = 150
cores = { count = 8, diameter_mm = 100, spacing_mm = 140 }
mix = "C50"
strand = "S9_3"
cover_mm = 25
strand_positions_mm = [40, 180, 320, 460, 600, 740, 880, 1020, 1160]
strand_counts = [4, 5, 6, 7, 8, 9]

[sections.HC200]
shape = "hollow_core"
width_mm = 1200
depth_mm = 200
cores = { count = 6, diameter_mm = 150, spacing_mm = 187 }
mix = "C50"
strand = "S12_5"
cover_mm = 30
strand_positions_mm = [39, 226, 413, 600, 787, 974, 1161]
strand_counts = [4, 5, 6, 7]

[[beds]]
name = "Bed 1"
length_m = 100
end_waste_m = 2.0       # both ends together
strand_tail_m = 3.0     # cut off beyond the bed length, per strand
gap_mm = 150            # stop-end between two pieces
abutment_kn = 1500
sections = ["P125"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 2"
length_m = 100
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10             # saw cut
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 3"
length_m = 120
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 4"
length_m = 80
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 150
abutment_kn = 900
sections = ["P125", "HC150"]
curing = ["ambient"]
', 'manager', NULL);
INSERT INTO public.plant_versions VALUES (2, '2026-12-21 12:00:00.00015+00', 1, 2, '# A four-bed flooring yard. Synthetic: dimensions, times and prices are typical, not a real plant''s.
name = "Four-bed yard"
code = "BS8110"
currency = "EUR"
timezone = "Europe/London"

[calendar]
work_days = ["mon", "tue", "wed", "thu", "fri"]
shifts = ["06:00-18:00"]
holidays = [2027-01-01]

[climate]
temperature_c = 15
relative_humidity_pct = 65

# How many steps of each kind can run at once.
[crews]
prepare = 1
cast = 1
release = 1

[cycle]
prepare_min = 60            # clean, oil, pull and stress ...
prepare_min_per_strand = 6
cast_min = 90
release_min = 30            # release, saw and lift ...
release_min_per_piece = 4

[prices]
crew_per_hour = 110
topping_per_m3 = 130
late_per_piece_day = 60
storage_per_m2_day = 0.03

[curing.ambient]

[curing.heated]
temperature_c = 45
delay_hours = 2         # at ambient, before the heat comes on
ramp_c_per_hour = 15
max_hours = 16          # with the heat on, ramp included
step_hours = 2
price_per_hour = 9

# Defaults for every order line that does not state its own.
[design]
service_class = 2
bearing_mm = 100
topping_mix = "C30"
topping_age_days = 28
construction_kn_m2 = 0.75       # on the wet topping
min_side_cover_mm = 20          # at a sawn edge
min_release_strength_mpa = 25
standard_jacking_ratio = 0.70   # what drawn layouts are stressed to
min_jacking_ratio = 0.70
max_jacking_ratio = 0.70
jacking_ratio_step = 0.025

[strands.S9_3]
diameter_mm = 9.3
area_mm2 = 52
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.52

[strands.S12_5]
diameter_mm = 12.5
area_mm2 = 93
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.88

[strands.S12_9]
diameter_mm = 12.9
area_mm2 = 100
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.94

[mixes.C50]
cube_strength_mpa = 50
unit_weight_kn_m3 = 24
price_per_m3 = 115
# [equivalent age at 20 °C in hours, characteristic cube strength in MPa]
strength_gain = [[0, 0], [12, 12], [24, 24], [36, 30]]

[mixes.C30]
cube_strength_mpa = 30
unit_weight_kn_m3 = 24

[sections.P125]
shape = "solid"
width_mm = 1200
depth_mm = 125
mix = "C50"
strand = "S12_9"
cover_mm = 25
strand_counts = [3, 4, 5, 6, 7, 8, 9, 10]

[sections.HC150]
shape = "hollow_core"
width_mm = 1200
depth_mm = 150
cores = { count = 8, diameter_mm = 100, spacing_mm = 140 }
mix = "C50"
strand = "S9_3"
cover_mm = 25
strand_positions_mm = [40, 180, 320, 460, 600, 740, 880, 1020, 1160]
strand_counts = [4, 5, 6, 7, 8, 9]

[sections.HC200]
shape = "hollow_core"
width_mm = 1200
depth_mm = 200
cores = { count = 6, diameter_mm = 150, spacing_mm = 187 }
mix = "C50"
strand = "S12_5"
cover_mm = 30
strand_positions_mm = [39, 226, 413, 600, 787, 974, 1161]
strand_counts = [4, 5, 6, 7]

[[beds]]
name = "Bed 1"
length_m = 100
end_waste_m = 2.0       # both ends together
strand_tail_m = 3.0     # cut off beyond the bed length, per strand
gap_mm = 150            # stop-end between two pieces
abutment_kn = 1500
sections = ["P125"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 2"
length_m = 100
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10             # saw cut
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 3"
length_m = 120
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 4"
length_m = 80
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 150
abutment_kn = 900
sections = ["P125", "HC150"]
curing = ["ambient"]

[calibrations.C50]
format_version = 1
version = 1
modulus_factor = 0.89701
force_factor = 0.969
strand_rise_mm = -1.356
density_factor = 0.99598
creep_factor = 1.0
covariance = [
    [0.00373695538, 3.25207465e-05, -0.00411289041, -1.22176307e-05, 0.0],
    [3.25207465e-05, 0.00056842466, 0.00834388415, 2.47860956e-05, 0.0],
    [-0.00411289041, 0.00834388415, 1.54475113, -0.0031346911, 0.0],
    [-1.22176307e-05, 2.47860956e-05, -0.0031346911, 0.000250688179, 0.0],
    [0.0, 0.0, 0.0, 0.0, 0.026],
]
piece_scatter_factor = 1.0216
cambers = 1
sources = ["modulus:09058fe9d6", "force:8fe06d11d7", "levels:c681ee9fe0"]
', 'engineer', NULL);


--
-- Data for Name: plants; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.plants VALUES (1, '2026-12-21 12:00:00.00012+00', 'Four-bed yard', 2, '0.1.0+e10bab374e2d', NULL, false, false);


--
-- Data for Name: quotes; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.quotes VALUES (1, '2026-12-21 12:00:00.000197+00', 1, NULL, 'A builder', '', 'estimator', 2, 'EUR', 966.92, '{"orders": [{"section": "HC200", "length_mm": 6000, "quantity": 2, "superimposed_dead_kn_m2": 1, "imposed_kn_m2": 2}]}', '{"plant_id": 1, "plant_version": 2, "book": {"orders": [{"superimposed_dead_kn_m2": 1.0, "imposed_kn_m2": 2.0, "construction_kn_m2": 0.75, "service_class": 2, "bearing_mm": 100.0, "support": "precast", "topping_mm": 0.0, "topping_mix": "C30", "topping_finish": "level", "topping_age_days": 28.0, "days_in_yard": 0.0, "days_on_site": 7.0, "dunnage_from_end_mm": 150.0, "lifting_from_end_mm": 150.0, "max_camber_mm": null, "min_frequency_hz": 3.0, "interface": "as_cast", "propped": false, "occupancy": "storage", "humidity_pct": null, "transverse_steel_mm2": null, "exposure": null, "fire_period_min": null, "finishes": null, "min_side_cover_mm": 20.0, "width_tolerance_mm": 5.0, "min_release_strength_mpa": 25.0, "standard_jacking_ratio": 0.7, "min_jacking_ratio": 0.7, "max_jacking_ratio": 0.7, "jacking_ratio_step": 0.025, "mark": "1", "section": "HC200", "length_mm": 6000, "width_mm": null, "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "unchecked_features": null, "line_dead_kn_m": 0.0, "line_imposed_kn_m": 0.0, "point_loads": [], "torsion_knm": 0.0, "topping_width_mm": null, "loaded_width_mm": null, "strands": null, "pattern": null, "fixed_layout": false, "required_pe_kn": null, "project": "Enquiry", "quantity": 2, "due": "2027-02-22", "delivery": null, "earliest_cast": null, "priority": 1.0, "min_days_in_yard": 0}], "warnings": []}, "start": "2026-12-22", "undated": [0]}', '{"estimate": {"currency": "EUR", "quantities": {"pieces": 2, "area_m2": 14.4, "casts": 1, "strand_m": 412.0, "concrete_m3": 1.608, "topping_m3": 0.0, "crew_hours": 3.533, "tonnes": 3.933}, "cost": {"total": 966.92, "strand": 362.56, "labour": 388.67, "heating": 0.0, "waste": 30.81, "extra_topping": 0.0, "lateness": 0.0, "storage": 0.0, "approvals": 0.0, "extra_layouts": 0.0, "deferred": 0.0, "concrete": 184.88, "overhead": 0.0, "haulage": 0.0, "margin": 0.0}, "cost_per_m2": 67.15, "baseline_cost": {"total": 966.92, "strand": 362.56, "labour": 388.67, "heating": 0.0, "waste": 30.81, "extra_topping": 0.0, "lateness": 0.0, "storage": 0.0, "approvals": 0.0, "extra_layouts": 0.0, "deferred": 0.0, "concrete": 184.88, "overhead": 0.0, "haulage": 0.0, "margin": 0.0}, "savings": {"total": 0.0, "strand_cost": 0.0, "strand_m": 0.0, "topping_m3": 0.0, "crew_hours": 0.0}, "marks": [{"project": "Enquiry", "mark": "1", "quantity": 2, "area_m2": 14.4, "layouts": [{"project": "Enquiry", "mark": "1", "section": "HC200", "cast": "C1", "quantity": 2, "drawn_strands": null, "drawn_pattern": null, "drawn_fails": null, "as_drawn_only": null, "baseline_strands": 4, "strands": 4, "pattern": null, "jacking_force_kn": 121.086, "release_strength_mpa": 25.0, "differs_from_drawing": true, "governing": "least_strand", "utilisation": 0.7875, "days_in_yard": 0, "days_in_yard_checked": 90.0, "camber_before_topping_mm": 10.0, "camber_range_mm": [8.1, 11.9], "waivers": []}], "cost": {"total": 966.92, "strand": 362.56, "labour": 388.67, "heating": 0.0, "waste": 30.81, "extra_topping": 0.0, "lateness": 0.0, "storage": 0.0, "approvals": 0.0, "extra_layouts": 0.0, "deferred": 0.0, "concrete": 184.88, "overhead": 0.0, "haulage": 0.0, "margin": 0.0}, "cost_per_piece": 483.46, "cost_per_m2": 67.15}], "casts": [{"id": "C1", "bed": "Bed 2", "section": "HC200", "strands": 4, "pattern": null, "pieces": 2}], "late": [], "unplanned": [], "warnings": ["The plant file has no [quote], so overhead, haulage and margin are 0."], "not_checked": ["Cover for durability: no exposure is stated", "Cover for fire, and a beam''s size for fire: no fire_period_min is stated", "Deflection after finishes and partitions: no finishes are stated", "A slab that stands alone: each is taken to be joined to its neighbours", "Any opening, notch, cantilever or skew end that is not stated", "The sharing of load between units, and local effects under point loads", "Lifting inserts and clamps, and the stability of stacks", "Splitting in the transmission zone, and spalling unless it is among the checks", "Shear on flexible supports, restraint at the ends, punching, and torsion unless it is stated", "Vibration beyond the natural frequency, fatigue, impact and earthquake", "Fire resistance other than by cover and a beam''s size", "Ties, diaphragm action, joints, and the supports themselves"]}, "promise": {"currency": "EUR", "ready": "2026-12-23", "delivery": "2026-12-23", "marginal_cost": 800.04, "concrete_cost": 184.88, "casts": [{"cast": null, "bed": "Bed 2", "ready": "2026-12-23", "pieces": 2}], "unplanned": []}}');


--
-- Data for Name: readings; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.readings VALUES (1, '2026-12-21 12:00:00.000179+00', 1, '{"elongations_mm": [], "cubes": [{"at": "2026-12-21T11:00:00Z", "strengths_mpa": [27.0]}], "temperatures": [], "slips": []}', 'manager', NULL);


--
-- Data for Name: serials; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.serials VALUES (2, '2026-12-21 12:00:00.000129+00', 1, 'P', 'A', '', '2027-01-08', 'in the yard', 1, 2, false, NULL, NULL, NULL, NULL);
INSERT INTO public.serials VALUES (3, '2026-12-21 12:00:00.00013+00', 1, 'P', 'A', '', '2027-01-08', 'in the yard', 1, 3, false, NULL, NULL, NULL, NULL);
INSERT INTO public.serials VALUES (4, '2026-12-21 12:00:00.000131+00', 1, 'P', 'A', '', '2027-01-08', 'in the yard', 1, 4, false, NULL, NULL, NULL, NULL);
INSERT INTO public.serials VALUES (5, '2026-12-21 12:00:00.000132+00', 1, 'P', 'A', '', '2027-01-08', 'in the yard', 1, 5, false, NULL, NULL, NULL, NULL);
INSERT INTO public.serials VALUES (6, '2026-12-21 12:00:00.000133+00', 1, 'P', 'A', '', '2027-01-08', 'in the yard', 1, 6, false, NULL, NULL, NULL, NULL);
INSERT INTO public.serials VALUES (7, '2026-12-21 12:00:00.000134+00', 1, 'P', 'A', '', '2027-01-08', 'in the yard', 1, 7, false, NULL, NULL, NULL, NULL);
INSERT INTO public.serials VALUES (8, '2026-12-21 12:00:00.000135+00', 1, 'P', 'A', '', '2027-01-08', 'in the yard', 1, 8, false, NULL, NULL, NULL, NULL);
INSERT INTO public.serials VALUES (9, '2026-12-21 12:00:00.000136+00', 1, 'P', 'A', '', '2027-01-08', 'in the yard', 1, 9, false, NULL, NULL, NULL, NULL);
INSERT INTO public.serials VALUES (10, '2026-12-21 12:00:00.000137+00', 1, 'P', 'A', '', '2027-01-08', 'in the yard', 1, 10, false, NULL, NULL, NULL, NULL);
INSERT INTO public.serials VALUES (1, '2026-12-21 12:00:00.000128+00', 1, 'P', 'A', '', '2027-01-08', 'scrapped', 1, 1, false, NULL, NULL, NULL, NULL);
INSERT INTO public.serials VALUES (11, '2026-12-21 12:00:00.000192+00', 1, 'P', 'A', '', '2027-01-08', 'ordered', NULL, NULL, false, NULL, NULL, NULL, NULL);


--
-- Data for Name: sign_ins; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.sign_ins VALUES (1, '2026-12-21 12:00:00.000117+00', 'stranger', 'testclient');


--
-- Data for Name: standing_approvals; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.standing_approvals VALUES (1, '2026-12-21 12:00:00.000195+00', 1, 1, 1, '{"covers": ["heavier"], "max_utilisation": 0.9, "sections": ["HC200"]}', '{}', NULL, 'engineer', 'active', NULL, NULL, NULL);


--
-- Data for Name: tokens; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tokens VALUES (1, '2026-12-21 12:00:00.000101+00', 1, 'c3119d47a8d9a75a4c27028b7e22ae026bb111b427f3e110a8c438037d5749ef', 'test', NULL, NULL);
INSERT INTO public.tokens VALUES (2, '2026-12-21 12:00:00.000104+00', 2, 'a4dfade2a0c04ed168f5e27a7411c02e3866c83a2a7468f102145ac5c51de0e6', 'test', NULL, NULL);
INSERT INTO public.tokens VALUES (3, '2026-12-21 12:00:00.000107+00', 3, 'fc588fbf20fbd5d66d99e5e0460c3bee1405dcd35ee51f69815ec6350e5ac0ae', 'test', NULL, NULL);
INSERT INTO public.tokens VALUES (4, '2026-12-21 12:00:00.00011+00', 4, '635f5b27a4a73e4fdef850869bb517ee38bd6cacfccc7e288fcf7736e5de1117', 'test', NULL, NULL);
INSERT INTO public.tokens VALUES (5, '2026-12-21 12:00:00.000113+00', 5, 'a020ac60624149d9e96b7a4d9314288d94d215fa36ac192ab20d6278a151f8a0', 'test', NULL, NULL);


--
-- Data for Name: users; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.users VALUES (6, '2026-12-21 12:00:00.000115+00', 'kept', 'manager', '$argon2id$v=19$m=65536,t=3,p=4$QlxwxW0DwFxexGKruYfrtA$GjVhG03lNvEqODXWbO3jSjcCu15vZy3ryGqZADcWIYU', true);
INSERT INTO public.users VALUES (1, '2026-12-21 12:00:00.0001+00', 'earlier manager', 'manager', 'none', true);
INSERT INTO public.users VALUES (2, '2026-12-21 12:00:00.000103+00', 'earlier engineer', 'engineer', 'none', true);
INSERT INTO public.users VALUES (3, '2026-12-21 12:00:00.000106+00', 'earlier estimator', 'estimator', 'none', true);
INSERT INTO public.users VALUES (4, '2026-12-21 12:00:00.000109+00', 'earlier admin', 'admin', 'none', true);
INSERT INTO public.users VALUES (5, '2026-12-21 12:00:00.000112+00', 'earlier operator', 'operator', 'none', true);


--
-- Name: calibrations_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.calibrations_id_seq', 1, true);


--
-- Name: casts_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.casts_id_seq', 1, true);


--
-- Name: events_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.events_id_seq', 21, true);


--
-- Name: jobs_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.jobs_id_seq', 2, true);


--
-- Name: layouts_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.layouts_id_seq', 1, true);


--
-- Name: order_lines_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.order_lines_id_seq', 1, true);


--
-- Name: plans_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.plans_id_seq', 1, true);


--
-- Name: plant_proposals_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.plant_proposals_id_seq', 1, true);


--
-- Name: plant_versions_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.plant_versions_id_seq', 2, true);


--
-- Name: plants_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.plants_id_seq', 1, true);


--
-- Name: quotes_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.quotes_id_seq', 1, true);


--
-- Name: readings_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.readings_id_seq', 1, true);


--
-- Name: serials_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.serials_id_seq', 11, true);


--
-- Name: sign_ins_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.sign_ins_id_seq', 1, true);


--
-- Name: standing_approvals_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.standing_approvals_id_seq', 1, true);


--
-- Name: tokens_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.tokens_id_seq', 5, true);


--
-- Name: users_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.users_id_seq', 6, true);


--
-- Name: alembic_version alembic_version_pkc; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);


--
-- Name: answers pk_answers; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.answers
    ADD CONSTRAINT pk_answers PRIMARY KEY (user_id, key);


--
-- Name: calibrations pk_calibrations; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.calibrations
    ADD CONSTRAINT pk_calibrations PRIMARY KEY (id);


--
-- Name: casts pk_casts; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.casts
    ADD CONSTRAINT pk_casts PRIMARY KEY (id);


--
-- Name: checks pk_checks; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.checks
    ADD CONSTRAINT pk_checks PRIMARY KEY (key);


--
-- Name: events pk_events; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.events
    ADD CONSTRAINT pk_events PRIMARY KEY (id);


--
-- Name: jobs pk_jobs; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT pk_jobs PRIMARY KEY (id);


--
-- Name: layouts pk_layouts; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.layouts
    ADD CONSTRAINT pk_layouts PRIMARY KEY (id);


--
-- Name: order_lines pk_order_lines; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.order_lines
    ADD CONSTRAINT pk_order_lines PRIMARY KEY (id);


--
-- Name: pieces pk_pieces; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pieces
    ADD CONSTRAINT pk_pieces PRIMARY KEY (cast_id, number);


--
-- Name: plan_layouts pk_plan_layouts; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plan_layouts
    ADD CONSTRAINT pk_plan_layouts PRIMARY KEY (plan_id, layout_id);


--
-- Name: plans pk_plans; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT pk_plans PRIMARY KEY (id);


--
-- Name: plant_proposals pk_plant_proposals; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plant_proposals
    ADD CONSTRAINT pk_plant_proposals PRIMARY KEY (id);


--
-- Name: plant_versions pk_plant_versions; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plant_versions
    ADD CONSTRAINT pk_plant_versions PRIMARY KEY (id);


--
-- Name: plants pk_plants; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plants
    ADD CONSTRAINT pk_plants PRIMARY KEY (id);


--
-- Name: quotes pk_quotes; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.quotes
    ADD CONSTRAINT pk_quotes PRIMARY KEY (id);


--
-- Name: readings pk_readings; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.readings
    ADD CONSTRAINT pk_readings PRIMARY KEY (id);


--
-- Name: serials pk_serials; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.serials
    ADD CONSTRAINT pk_serials PRIMARY KEY (id);


--
-- Name: sign_ins pk_sign_ins; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sign_ins
    ADD CONSTRAINT pk_sign_ins PRIMARY KEY (id);


--
-- Name: standing_approvals pk_standing_approvals; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.standing_approvals
    ADD CONSTRAINT pk_standing_approvals PRIMARY KEY (id);


--
-- Name: tokens pk_tokens; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT pk_tokens PRIMARY KEY (id);


--
-- Name: users pk_users; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users
    ADD CONSTRAINT pk_users PRIMARY KEY (id);


--
-- Name: casts uq_casts_plan_id_name; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.casts
    ADD CONSTRAINT uq_casts_plan_id_name UNIQUE (plan_id, name);


--
-- Name: order_lines uq_order_lines_plant_id_project_mark_revision; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.order_lines
    ADD CONSTRAINT uq_order_lines_plant_id_project_mark_revision UNIQUE (plant_id, project, mark, revision);


--
-- Name: plans uq_plans_job_id; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT uq_plans_job_id UNIQUE (job_id);


--
-- Name: plant_versions uq_plant_versions_plant_id_version; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plant_versions
    ADD CONSTRAINT uq_plant_versions_plant_id_version UNIQUE (plant_id, version);


--
-- Name: quotes uq_quotes_job_id; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.quotes
    ADD CONSTRAINT uq_quotes_job_id UNIQUE (job_id);


--
-- Name: standing_approvals uq_standing_approvals_plant_id_number_version; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.standing_approvals
    ADD CONSTRAINT uq_standing_approvals_plant_id_number_version UNIQUE (plant_id, number, version);


--
-- Name: tokens uq_tokens_digest; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT uq_tokens_digest UNIQUE (digest);


--
-- Name: users uq_users_name; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users
    ADD CONSTRAINT uq_users_name UNIQUE (name);


--
-- Name: ix_calibrations_plant_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_calibrations_plant_id ON public.calibrations USING btree (plant_id);


--
-- Name: ix_casts_plant_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_casts_plant_id ON public.casts USING btree (plant_id);


--
-- Name: ix_casts_plant_id_number; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_casts_plant_id_number ON public.casts USING btree (plant_id, number);


--
-- Name: ix_casts_plant_id_state_released_at; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_casts_plant_id_state_released_at ON public.casts USING btree (plant_id, state, released_at);


--
-- Name: ix_events_subject; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_events_subject ON public.events USING btree (subject);


--
-- Name: ix_jobs_parent_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_jobs_parent_id ON public.jobs USING btree (parent_id);


--
-- Name: ix_jobs_state; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_jobs_state ON public.jobs USING btree (state);


--
-- Name: ix_layouts_plant_id_project_mark; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_layouts_plant_id_project_mark ON public.layouts USING btree (plant_id, project, mark);


--
-- Name: ix_order_lines_plant_id_current_finished; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_order_lines_plant_id_current_finished ON public.order_lines USING btree (plant_id, current, finished);


--
-- Name: ix_plans_plant_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_plans_plant_id ON public.plans USING btree (plant_id);


--
-- Name: ix_plant_proposals_plant_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_plant_proposals_plant_id ON public.plant_proposals USING btree (plant_id);


--
-- Name: ix_quotes_plant_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_quotes_plant_id ON public.quotes USING btree (plant_id);


--
-- Name: ix_readings_cast_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_readings_cast_id ON public.readings USING btree (cast_id);


--
-- Name: ix_serials_cast_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_serials_cast_id ON public.serials USING btree (cast_id);


--
-- Name: ix_serials_plant_id_held; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_serials_plant_id_held ON public.serials USING btree (plant_id, held);


--
-- Name: ix_serials_plant_id_project_mark; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_serials_plant_id_project_mark ON public.serials USING btree (plant_id, project, mark);


--
-- Name: ix_serials_plant_id_stage; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_serials_plant_id_stage ON public.serials USING btree (plant_id, stage);


--
-- Name: ix_sign_ins_address; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_sign_ins_address ON public.sign_ins USING btree (address);


--
-- Name: ix_sign_ins_name; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_sign_ins_name ON public.sign_ins USING btree (name);


--
-- Name: events append_only; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.events FOR EACH STATEMENT EXECUTE FUNCTION public.refuse();


--
-- Name: answers fk_answers_user_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.answers
    ADD CONSTRAINT fk_answers_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: calibrations fk_calibrations_plant_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.calibrations
    ADD CONSTRAINT fk_calibrations_plant_id FOREIGN KEY (plant_id) REFERENCES public.plants(id);


--
-- Name: casts fk_casts_plan_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.casts
    ADD CONSTRAINT fk_casts_plan_id FOREIGN KEY (plan_id) REFERENCES public.plans(id);


--
-- Name: casts fk_casts_plant_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.casts
    ADD CONSTRAINT fk_casts_plant_id FOREIGN KEY (plant_id) REFERENCES public.plants(id);


--
-- Name: jobs fk_jobs_parent_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT fk_jobs_parent_id FOREIGN KEY (parent_id) REFERENCES public.jobs(id);


--
-- Name: layouts fk_layouts_plant_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.layouts
    ADD CONSTRAINT fk_layouts_plant_id FOREIGN KEY (plant_id) REFERENCES public.plants(id);


--
-- Name: layouts fk_layouts_standing_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.layouts
    ADD CONSTRAINT fk_layouts_standing_id FOREIGN KEY (standing_id) REFERENCES public.standing_approvals(id);


--
-- Name: order_lines fk_order_lines_plant_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.order_lines
    ADD CONSTRAINT fk_order_lines_plant_id FOREIGN KEY (plant_id) REFERENCES public.plants(id);


--
-- Name: pieces fk_pieces_cast_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pieces
    ADD CONSTRAINT fk_pieces_cast_id FOREIGN KEY (cast_id) REFERENCES public.casts(id);


--
-- Name: plan_layouts fk_plan_layouts_layout_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plan_layouts
    ADD CONSTRAINT fk_plan_layouts_layout_id FOREIGN KEY (layout_id) REFERENCES public.layouts(id);


--
-- Name: plan_layouts fk_plan_layouts_plan_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plan_layouts
    ADD CONSTRAINT fk_plan_layouts_plan_id FOREIGN KEY (plan_id) REFERENCES public.plans(id);


--
-- Name: plans fk_plans_job_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT fk_plans_job_id FOREIGN KEY (job_id) REFERENCES public.jobs(id);


--
-- Name: plans fk_plans_plant_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT fk_plans_plant_id FOREIGN KEY (plant_id) REFERENCES public.plants(id);


--
-- Name: plans fk_plans_replaces_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT fk_plans_replaces_id FOREIGN KEY (replaces_id) REFERENCES public.plans(id);


--
-- Name: plant_proposals fk_plant_proposals_plant_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plant_proposals
    ADD CONSTRAINT fk_plant_proposals_plant_id FOREIGN KEY (plant_id) REFERENCES public.plants(id);


--
-- Name: plant_versions fk_plant_versions_plant_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plant_versions
    ADD CONSTRAINT fk_plant_versions_plant_id FOREIGN KEY (plant_id) REFERENCES public.plants(id);


--
-- Name: quotes fk_quotes_job_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.quotes
    ADD CONSTRAINT fk_quotes_job_id FOREIGN KEY (job_id) REFERENCES public.jobs(id);


--
-- Name: quotes fk_quotes_plant_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.quotes
    ADD CONSTRAINT fk_quotes_plant_id FOREIGN KEY (plant_id) REFERENCES public.plants(id);


--
-- Name: readings fk_readings_cast_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.readings
    ADD CONSTRAINT fk_readings_cast_id FOREIGN KEY (cast_id) REFERENCES public.casts(id);


--
-- Name: serials fk_serials_cast_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.serials
    ADD CONSTRAINT fk_serials_cast_id FOREIGN KEY (cast_id) REFERENCES public.casts(id);


--
-- Name: serials fk_serials_plant_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.serials
    ADD CONSTRAINT fk_serials_plant_id FOREIGN KEY (plant_id) REFERENCES public.plants(id);


--
-- Name: standing_approvals fk_standing_approvals_plant_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.standing_approvals
    ADD CONSTRAINT fk_standing_approvals_plant_id FOREIGN KEY (plant_id) REFERENCES public.plants(id);


--
-- Name: tokens fk_tokens_user_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT fk_tokens_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- PostgreSQL database dump complete
--


