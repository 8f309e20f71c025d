import { wordKey } from './cells.js';
import { ROSTER_FIELDS, type RosterField } from './roster-file.js';

/** Where a file has two headings for one field, the one that comes first here is taken. */
const HEADINGS: Record<RosterField, string> = {
  name: `full name, student name, student full name, name of student, display name, sortable name,
    first name / last name, first name / surname, last name / first name, last / first,
    first and last name, name, names, student, students, participant, participants, learner,
    vollständiger name, name / vorname, nom complet, nom / prénom, nom et prénom, nombre completo,
    nombre y apellidos, apellidos y nombre, volledige naam, nome completo, imię i nazwisko, nom,
    nombre, naam, nome, namn, navn, nimi, étudiant, estudiante, alumno, aluno, studente, teilnehmer,
    фио, 姓名, 氏名`,
  firstName: `first name, first names, given name, given names, forename, forenames, first, given,
    fname, student first name, legal first name, preferred first name, vorname, prénom, nombres,
    voornaam, primeiro nome, nome próprio, förnamn, fornavn, etunimi, imię, křestní jméno, jméno,
    имя, 名`,
  lastName: `last name, surname, family name, last, family, lname, student last name,
    student surname, legal last name, nachname, familienname, nom de famille, apellidos, apellido,
    cognoms, achternaam, cognome, sobrenome, apelido, efternamn, etternavn, efternavn, sukunimi,
    nazwisko, příjmení, soyadı, фамилия, 姓`,
  email: `email, email address, emails, email addresses, student email, student email address,
    university email, school email, campus email, institutional email, primary email,
    preferred email, email id, mail, mail address, e-mail-adresse, mailadresse, adresse de courriel,
    adresse courriel, courriel, adresse e-mail, adresse mail, adresse électronique, mél,
    dirección de correo, correo electrónico, dirección email, correo, e-mailadres, indirizzo email,
    endereço de email, e-postadress, e-postadresse, e-post, sähköpostiosoite, adres e-mail,
    e-mailová adresa, адрес электронной почты, メールアドレス, 电子邮件地址, 邮箱`,
  studentNumber: `SIS user id, student number, student id, student id number, student no, student nr,
    student num, student #, id number, id no, SIS id, sid, matriculation number, matric no,
    matric number, registration number, reg no, roll number, roll no, university id, banner id,
    emplid, org defined id, matrikelnummer, matrikelnr, matr nr, ID-Nummer, numéro d'identification,
    numéro étudiant, numéro d'étudiant, n° étudiant, matricule, número de ID, matrícula,
    studentnummer, codice identificativo, número de identificação, numer ID, numer albumu,
    индивидуальный номер, 学号, 学籍番号, uid, id`,
  login: `SIS login id, login, login id, login name, username, net id, user id, anmeldename,
    benutzername, nom d'utilisateur, identifiant, nombre de usuario, usuario, gebruikersnaam,
    nome utente, nome de usuário, användarnamn, логин`,
  canvasId: 'canvas id, canvas user id',
  section: `section, sections, section name, course section, class section, lab section, groups,
    group, tutorial, gruppen, gruppe, groupes, groupe, sección, grupos, grupo, groepen, groep, gruppi,
    turma, grupper, grupy, группы`,
  role: 'role, roles, course role, rolle, rollen, rol, ruolo, ruoli, papel',
  status: 'enrollment status, enrolment status, registration status, suspended, dropped, status',
};

const KNOWN = new Map(
  ROSTER_FIELDS.flatMap((field) =>
    HEADINGS[field]
      .split(',')
      .map((heading, rank) => [headingKey(heading), { field, rank }] as const),
  ),
);

/** The index of each field's column, counted from 0. */
export type ColumnMap = Partial<Record<RosterField, number>>;

export function knownColumns(headings: readonly string[]): ColumnMap {
  const columns: ColumnMap = {};
  const ranks: ColumnMap = {};
  headings.forEach((heading, index) => {
    // A remark such as "(required)" is dropped, but "Name (4711)" is a Canvas assignment.
    const known =
      KNOWN.get(headingKey(heading)) ?? KNOWN.get(headingKey(heading.replace(/\([^()\d]*\)$/, '')));
    if (!known || known.rank >= (ranks[known.field] ?? Infinity)) return;
    columns[known.field] = index;
    ranks[known.field] = known.rank;
  });
  return columns;
}

export function identifiesPeople(columns: ColumnMap): boolean {
  return Object.keys(columns).some((field) => !['section', 'role', 'status'].includes(field));
}

function headingKey(heading: string): string {
  return wordKey(heading.replace(/(?<=\p{L} ?)#/u, 'no'));
}
