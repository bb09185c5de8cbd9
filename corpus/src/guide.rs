//! A model's habits as rows of the store. They are only written: people query them, and nothing else does.

use std::collections::{BTreeMap, HashMap};

use rayon::prelude::*;
use sqlx::{QueryBuilder, SqliteConnection, query};
use style_engine::{Example, Habit, Model, Preferences, StyleGuide, decode};
use style_repo::Repo;

use crate::excerpt::excerpt;
use crate::selection::Member;

/// Longer lines are cut short, or one minified line could outweigh its model.
const MOST_CHARACTERS: usize = 200;

/// Keeps a statement far below SQLite's limit on parameters.
const ROWS_AT_ONCE: usize = 500;

#[derive(Default)]
pub(crate) struct Guide {
    styles: Vec<StyleGuide>,
    /// The text of each example whose file could be read.
    code: BTreeMap<Example, String>,
}

impl Guide {
    /// `files` are those that `model` was learned from.
    pub fn of(model: &Model, repo: &Repo, files: &[Member]) -> Self {
        let styles = model.describe(|_| Preferences::default());
        let mut by_path: HashMap<&str, Vec<&Example>> = HashMap::new();
        for example in styles
            .iter()
            .flat_map(|style| &style.habits)
            .flat_map(Habit::examples)
        {
            by_path.entry(&example.path).or_default().push(example);
        }
        let read = |file: &Member| {
            let examples = by_path.get(file.path.to_string().as_str())?;
            let bytes = repo.read_blob(file.blob).ok()?;
            let text = decode(&bytes)?;
            let with_code = |&example: &&Example| Some((example.clone(), code_of(&text, example)?));
            Some(Vec::from_iter(examples.iter().filter_map(with_code)))
        };
        let code = files.par_iter().filter_map(read).flatten_iter().collect();
        Self { styles, code }
    }

    /// Replaces the rows of `model`, which has some already if its bytes had rotted.
    pub async fn save(&self, connection: &mut SqliteConnection, model: i64) -> sqlx::Result<()> {
        for (style, guide) in (1_i64..).zip(&self.styles) {
            query("INSERT OR REPLACE INTO styles (model, style, summary, files, folder) VALUES (?, ?, ?, ?, ?)")
                .bind(model)
                .bind(style)
                .bind(guide.summary.to_string())
                .bind(guide.summary.files as i64)
                .bind(&guide.folder)
                .execute(&mut *connection)
                .await?;
            for habits in Vec::from_iter((1..).zip(&guide.habits)).chunks(ROWS_AT_ONCE) {
                save_habits(connection, [model, style], habits).await?;
                self.save_lines(connection, [model, style], habits).await?;
            }
        }
        Ok(())
    }

    async fn save_lines(
        &self,
        connection: &mut SqliteConnection,
        [model, style]: [i64; 2],
        habits: &[(i64, &Habit)],
    ) -> sqlx::Result<()> {
        let lines = habits.iter().flat_map(|&(number, habit)| {
            let rival = habit.rival.as_ref().and_then(|it| it.example.as_ref());
            [(false, habit.example.as_ref()), (true, rival)]
                .into_iter()
                .filter_map(move |(is_rival, example)| {
                    Some((number, is_rival, self.code.get_key_value(example?)?))
                })
        });
        let lines = Vec::from_iter(lines);
        if lines.is_empty() {
            return Ok(());
        }
        QueryBuilder::new(
            "INSERT OR REPLACE INTO habit_lines (model, style, habit, is_rival, path, line, code) ",
        )
        .push_values(lines, |mut row, (number, is_rival, (example, code))| {
            row.push_bind(model)
                .push_bind(style)
                .push_bind(number)
                .push_bind(is_rival)
                .push_bind(&example.path)
                .push_bind(example.line as i64)
                .push_bind(code);
        })
        .build()
        .execute(connection)
        .await?;
        Ok(())
    }
}

async fn save_habits(
    connection: &mut SqliteConnection,
    [model, style]: [i64; 2],
    habits: &[(i64, &Habit)],
) -> sqlx::Result<()> {
    QueryBuilder::new(
        "INSERT OR REPLACE INTO habits
         (model, style, habit, topic, sentence, times, out_of, rival, rival_times) ",
    )
    .push_values(habits, |mut row, (number, habit)| {
        let rival = habit.rival.as_ref();
        row.push_bind(model)
            .push_bind(style)
            .push_bind(number)
            .push_bind(format!("{:?}", habit.topic))
            .push_bind(&habit.text)
            .push_bind(habit.times as i64)
            .push_bind(habit.out_of as i64)
            .push_bind(rival.map(|it| &it.text))
            .push_bind(rival.map(|it| it.times as i64));
    })
    .build()
    .execute(connection)
    .await?;
    Ok(())
}

fn code_of(text: &str, example: &Example) -> Option<String> {
    let lines = excerpt(text, example.line, example.follows_break)?;
    let cut = |line: &str| String::from_iter(line.chars().take(MOST_CHARACTERS));
    Some(Vec::from_iter(lines.into_iter().map(cut)).join("\n"))
}
