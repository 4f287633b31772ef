#!/usr/bin/env node
import { join } from 'node:path';
import { compile } from './compiled';

compile(join(__dirname, 'main.js')).runInThisContext()({}, require, __dirname);
